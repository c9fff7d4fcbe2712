package dev.lintrace.e2e.programs;

import dev.lintrace.e2e.programs.Queues.Line;

/** Works, races, works again, and then meets the end that its first argument names. */
public final class Mishaps {
  public static final String WORKED = "worked";
  public static final String FINISHED = "finished";
  public static final int ROUNDS_BEFORE_RACE = 500;

  private static Object[] ballast;

  private Mishaps() {}

  /** The calls that have returned when {@link #WORKED} is printed. */
  public static int calls(int rounds) {
    return 4 * (ROUNDS_BEFORE_RACE + rounds) + Queues.RACE_CALLS;
  }

  public static void main(String[] args) {
    int rounds = Integer.parseInt(args[1]);
    Queues.work(ROUNDS_BEFORE_RACE);
    Queues.race();
    Queues.work(rounds);
    System.out.println(WORKED);
    switch (args[0]) {
      case "exit" -> {}
      case "halt" -> Runtime.getRuntime().halt(0);
      case "workOn" -> Queues.work(Integer.MAX_VALUE / 2);
      case "dieOfFullHeap" -> dieOfFullHeap();
      case "dieAndFreeTheHeap" -> dieAndFreeTheHeap();
      case "surviveFullHeap" -> surviveFullHeap(rounds, false);
      case "callOnFullHeap" -> surviveFullHeap(rounds, true);
      default -> throw new IllegalArgumentException(args[0]);
    }
    System.out.println(FINISHED);
  }

  private static void dieOfFullHeap() {
    throw fillHeap();
  }

  private static void dieAndFreeTheHeap() {
    OutOfMemoryError full = fillHeap();
    ballast = null;
    throw full;
  }

  private static void surviveFullHeap(int rounds, boolean callMeanwhile) {
    // The agent needs memory for the first call of a method.
    Line line = new Line();
    fillHeap();
    int size = callMeanwhile ? line.size() : 0;
    ballast = null;
    Queues.work(rounds + size);
  }

  /** Leaves no room for the smallest array. */
  private static OutOfMemoryError fillHeap() {
    for (int length = 1 << 18; ; ) {
      try {
        Object[] more = new Object[length];
        more[0] = ballast;
        ballast = more;
      } catch (OutOfMemoryError full) {
        length /= 8;
        if (length == 0) {
          return full;
        }
      }
    }
  }
}
