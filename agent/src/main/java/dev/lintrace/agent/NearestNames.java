package dev.lintrace.agent;

import dev.lintrace.agent.options.ClassSelection;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The class names that a pattern was most likely meant to match. */
final class NearestNames {
  private static final int COUNT = 5;

  private NearestNames() {}

  /** Nearest first. A wrong or missing package counts for less than a wrong simple name. */
  static List<String> to(String pattern, Collection<String> names) {
    record Scored(String name, int simple, int whole) {}
    String wanted = normalize(pattern);
    return names.stream()
        .filter(name -> !ClassSelection.isOffLimits(name))
        .map(
            name -> {
              String candidate = normalize(name);
              int simple = distance(simpleName(wanted), simpleName(candidate));
              return new Scored(name, simple, distance(wanted, candidate));
            })
        .sorted(
            Comparator.comparingInt(Scored::simple)
                .thenComparingInt(Scored::whole)
                .thenComparing(Scored::name))
        .limit(COUNT)
        .map(Scored::name)
        .toList();
  }

  private static String normalize(String name) {
    return name.toLowerCase(Locale.ROOT).replace('$', '.');
  }

  private static String simpleName(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** The edit distance, where the pattern's wildcards match for free. */
  private static int distance(String pattern, String name) {
    int[] row = new int[name.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < pattern.length(); i++) {
      char wanted = pattern.charAt(i);
      int gap = wanted == '*' ? 0 : 1;
      int diagonal = row[0];
      row[0] += gap;
      for (int j = 1; j < row.length; j++) {
        int change = wanted == '?' || wanted == name.charAt(j - 1) ? 0 : gap;
        int best = Math.min(diagonal + change, Math.min(row[j], row[j - 1]) + gap);
        diagonal = row[j];
        row[j] = best;
      }
    }
    return row[name.length()];
  }
}
