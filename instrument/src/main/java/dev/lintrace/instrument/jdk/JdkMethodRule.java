package dev.lintrace.instrument.jdk;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.AccessMode;
import dev.lintrace.instrument.access.LocationKind;
import java.util.List;

/**
 * What {@link JdkMethodTable} says of the methods of one class that match one pattern.
 *
 * @param type a binary name, in which {@code *} stands for any text
 * @param pattern likewise, for a method's name and descriptor
 * @param converts whether the value that is passed or returned is not that of the location
 */
public record JdkMethodRule(
    String type,
    String pattern,
    AccessKind kind,
    LocationKind location,
    AccessMode mode,
    boolean converts,
    JdkBehavior behavior) {
  /** The rule for a method that the table does not list. */
  static final JdkMethodRule NONE =
      new JdkMethodRule(
          "",
          "",
          AccessKind.CALL,
          LocationKind.NONE,
          AccessMode.PLAIN,
          false,
          JdkBehavior.ORDINARY);

  /** A rule with the given facts, and with this one's for those that are not given. */
  JdkMethodRule with(String newType, String newPattern, List<Object> facts) {
    return new JdkMethodRule(
        newType,
        newPattern,
        pick(facts, AccessKind.class, kind),
        pick(facts, LocationKind.class, location),
        pick(facts, AccessMode.class, mode),
        pick(facts, Boolean.class, converts),
        pick(facts, JdkBehavior.class, behavior));
  }

  boolean matches(String signature) {
    return matches(pattern, 0, signature, 0);
  }

  boolean matchesType(String binaryName) {
    return matches(type, 0, binaryName, 0);
  }

  /** Regular expressions would add to the start of every traced JVM. */
  private static boolean matches(String glob, int from, String text, int at) {
    int star = glob.indexOf('*', from);
    int length = (star < 0 ? glob.length() : star) - from;
    if (!glob.regionMatches(from, text, at, length)) {
      return false;
    } else if (star < 0) {
      return at + length == text.length();
    }
    for (int next = text.length(); next >= at + length; next--) {
      if (matches(glob, star + 1, text, next)) {
        return true;
      }
    }
    return false;
  }

  private static <T> T pick(List<Object> facts, Class<T> type, T otherwise) {
    for (Object fact : facts) {
      if (type.isInstance(fact)) {
        return type.cast(fact);
      }
    }
    return otherwise;
  }
}
