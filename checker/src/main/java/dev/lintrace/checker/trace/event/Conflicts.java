package dev.lintrace.checker.trace.event;

/** How the actions on one location order each other. Forks and joins have no location. */
public final class Conflicts {
  private Conflicts() {}

  /** Whether it conflicts with reads too. */
  public static boolean writes(Action action) {
    return switch (action) {
      case WRITE, ACQUIRE, RELEASE, BEGIN_WRITE, END_WRITE -> true;
      default -> false;
    };
  }

  /** Whether it only begins an interval, so that nothing is ordered after it. */
  public static boolean opens(Action action) {
    return action == Action.BEGIN_READ || action == Action.BEGIN_WRITE;
  }

  /** Whether it only ends an interval, so that nothing is ordered before it. */
  public static boolean closes(Action action) {
    return action == Action.END_READ || action == Action.END_WRITE;
  }

  public static boolean isOnThread(Action action) {
    return action == Action.FORK || action == Action.JOIN;
  }

  /** Whether the one is ordered before the other, if it comes first and on the same location. */
  public static boolean orders(Action first, Action second) {
    return (writes(first) || writes(second))
        && !opens(first)
        && !closes(second)
        && !isOnThread(first)
        && !isOnThread(second);
  }
}
