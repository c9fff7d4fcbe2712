package dev.lintrace.checker.trace.event;

/** How the actions on one location order each other. Forks and joins have no location. */
public final class Conflicts {
  private Conflicts() {}

  /** Whether it conflicts with reads too. */
  public static boolean writes(EventKind action) {
    return switch (action) {
      case WRITE, ACQUIRE, RELEASE, BEGIN_WRITE, END_WRITE -> true;
      default -> false;
    };
  }

  /** Whether it only begins an interval, so that nothing is ordered after it. */
  public static boolean opens(EventKind action) {
    return action == EventKind.BEGIN_READ || action == EventKind.BEGIN_WRITE;
  }

  /** Whether it only ends an interval, so that nothing is ordered before it. */
  public static boolean closes(EventKind action) {
    return action == EventKind.END_READ || action == EventKind.END_WRITE;
  }

  public static boolean isOnThread(EventKind action) {
    return action == EventKind.FORK || action == EventKind.JOIN;
  }

  /** Whether the one is ordered before the other, if it comes first and on the same location. */
  public static boolean orders(EventKind first, EventKind second) {
    return (writes(first) || writes(second))
        && !opens(first)
        && !closes(second)
        && !isOnThread(first)
        && !isOnThread(second);
  }
}
