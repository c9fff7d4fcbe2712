package dev.lintrace.report.messages;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;
import static dev.lintrace.checker.result.text.TextFormat.times;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one-line summaries of an input. An exploration's summary is null for a plain check. */
public final class Headlines {
  private Headlines() {}

  public static String headline(InputResult input, @Nullable ExplorationSummary search) {
    if (search != null) {
      return ExplorationMessages.headline(input, search);
    }
    Property property = input.property();
    if (!input.findings().isEmpty()) {
      return choose(property.violated(), input);
    }
    if ((property.countsAccesses() ? input.accesses() : input.counts().objects()) == 0) {
      return "nothing was checked";
    }
    return choose(
        input.unknownReasons().isEmpty() ? property.holds() : property.undecided(), input);
  }

  /** Fills in one of a headline's alternatives, by the rules that {@link Property} gives. */
  private static String choose(String alternatives, InputResult input) {
    InputCounts counts = input.counts();
    long occurrences = input.findings().stream().mapToLong(Finding::occurrences).sum();
    List<Count> known =
        List.of(
            new Count(
                "{objects}",
                counts.operations() == 0 || counts.objects() == 0,
                count(counts.objects(), "object")),
            new Count("{calls}", counts.operations() == 0, count(counts.operations(), "call")),
            new Count("{violations}", counts.violations() == 0, number(counts.violations())),
            new Count("{unknown}", counts.unknown() == 0, number(counts.unknown())),
            new Count("{occurrences}", occurrences == 0, number(occurrences)),
            new Count("{times}", occurrences == 0, times(occurrences)));
    String headline = "";
    for (String template : alternatives.split("\\|", -1)) {
      boolean hasZero = false;
      headline = template;
      for (Count one : known) {
        hasZero |= one.isZero && template.contains(one.placeholder);
        headline = headline.replace(one.placeholder, one.text);
      }
      if (!hasZero) {
        break;
      }
    }
    return headline;
  }

  private record Count(String placeholder, boolean isZero, String text) {}

  /** Follows the headline where a baseline accepts findings; else it is empty. */
  public static String acceptance(InputResult input) {
    int all = input.findings().size();
    int accepted = all - input.failing().size();
    return accepted == 0
        ? ""
        : "; the baseline accepts " + number(accepted) + " of " + count(all, "finding");
  }

  /** The line below the headline, on the input's size and name. */
  public static String source(InputResult input, @Nullable ExplorationSummary search) {
    if (search != null) {
      return ExplorationMessages.source(input, search);
    }
    String size =
        input.property().countsAccesses()
            ? accesses(input.accesses())
            : count(input.counts().operations(), "call");
    return size + " in " + input.name() + (input.complete() ? "" : "; the recording was cut short");
  }

  public static String accesses(long count) {
    return number(count) + (count == 1 ? " access" : " accesses");
  }

  /** Such as "2 of 3 inputs": how many have the verdict of the whole. */
  public static String share(CheckResult result, String noun) {
    Verdict worst = result.verdict();
    long alike = result.inputs().stream().filter(input -> input.verdict() == worst).count();
    return number(alike) + " of " + count(result.inputs().size(), noun);
  }

  public static String reason(UnknownReason unknown, @Nullable ExplorationSummary search) {
    if (unknown.objects() == 0) {
      return unknown.reason();
    }
    String whose =
        search != null || unknown.className() == null ? "" : " of " + unknown.className();
    String unit = search == null ? "object" : "execution";
    return count(unknown.objects(), unit) + whose + ": " + unknown.reason();
  }

  public static String name(ClassCoverage coverage) {
    return Objects.requireNonNullElse(coverage.className(), "The history");
  }
}
