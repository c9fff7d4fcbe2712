package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.jdk.JdkBehavior;
import org.jspecify.annotations.Nullable;

/**
 * The method that a call reaches, and how the scheduler treats the call.
 *
 * @param behavior what it does beyond what its woven code reports; {@code ORDINARY} if that code
 *     cannot be woven
 * @param text its name for the user, or why it cannot be explored
 * @param entry for a woven method of the JDK, the interned signature by which it knows that it is
 *     expected to report
 */
record ResolvedCall(JdkBehavior behavior, String text, @Nullable String entry) {
  /** The entry of a lambda of the JDK, whose body has some other name. */
  static final String ANY_METHOD = "any method";

  /** For the program's woven methods, which always report. */
  static final ResolvedCall SILENT = new ResolvedCall(JdkBehavior.PURE, "", null);

  static ResolvedCall unsupported(String reason) {
    return new ResolvedCall(JdkBehavior.ORDINARY, reason, null);
  }
}
