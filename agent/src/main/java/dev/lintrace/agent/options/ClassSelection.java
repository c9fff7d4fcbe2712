package dev.lintrace.agent.options;

import java.util.Collection;
import java.util.List;

/** Which classes the options ask for, by binary name. */
public record ClassSelection(List<ClassPattern> trace, List<ClassPattern> exclude) {
  private static final String[] OFF_LIMITS = {
    "java.lang.", "java.lintrace.", "jdk.internal.", "sun.", "dev.lintrace.agent.boot."
  };

  /** Whether the agent itself depends on this class, so that it is never woven. */
  public static boolean isOffLimits(String name) {
    for (String prefix : OFF_LIMITS) {
      if (name.startsWith(prefix)) {
        return !name.equals("java.lang.Iterable");
      }
    }
    return false;
  }

  /** Whether a class's instances are traced: it matches, or a supertype is named exactly. */
  public boolean traces(String name, Collection<String> supertypes) {
    if (matches(name)) {
      return true;
    }
    for (String supertype : supertypes) {
      if (namesExactly(supertype) && matches(supertype)) {
        return !isOffLimits(name) && !excludes(name);
      }
    }
    return false;
  }

  public boolean matches(String name) {
    return anyMatches(trace, name) && !isOffLimits(name) && !excludes(name);
  }

  public boolean excludes(String name) {
    return anyMatches(exclude, name);
  }

  public boolean namesExactly(String name) {
    for (ClassPattern pattern : trace) {
      if (pattern.text().equals(name)) {
        return true;
      }
    }
    return false;
  }

  public static boolean anyMatches(List<ClassPattern> patterns, String name) {
    for (ClassPattern pattern : patterns) {
      if (pattern.matches(name)) {
        return true;
      }
    }
    return false;
  }
}
