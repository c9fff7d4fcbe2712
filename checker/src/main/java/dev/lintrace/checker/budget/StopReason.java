package dev.lintrace.checker.budget;

/** Puts into words why work on an input ended early, though the input itself may be sound. */
public final class StopReason {
  private StopReason() {}

  /** Says why, and what to do. Like failures give the same text. */
  public static String reason(Throwable failure) {
    if (failure instanceof Budget.Exhausted exhausted) {
      return exhausted.reason();
    }
    if (failure instanceof OutOfMemoryError) {
      return "the checker ran out of memory; give it a larger heap with -Xmx";
    }
    StackTraceElement[] stack = failure.getStackTrace();
    String place = stack.length == 0 ? "" : " at " + stack[0];
    return "Lintrace itself failed ("
        + failure.getClass().getName()
        + place
        + "); please report it";
  }
}
