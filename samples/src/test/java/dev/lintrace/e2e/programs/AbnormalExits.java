package dev.lintrace.e2e.programs;

import dev.lintrace.e2e.programs.Queues.LockedQueue;
import java.lang.invoke.MethodHandles;
import java.util.AbstractCollection;
import java.util.Collections;
import java.util.Iterator;

/** Works, races, works again, and then ends in the way that its first argument names. */
public final class AbnormalExits {
  public static final String WORKED = "worked";
  public static final String FINISHED = "finished";
  public static final int ROUNDS_BEFORE_RACE = 500;

  private static Object[] ballast;
  private static Object spare;

  private AbnormalExits() {}

  /** The calls that have returned when {@link #WORKED} is printed. */
  public static int calls(int rounds) {
    return 4 * (ROUNDS_BEFORE_RACE + rounds) + Queues.RACE_CALLS;
  }

  public static void main(String[] args) throws ReflectiveOperationException {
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
      case "constructAndDie" -> constructAndDie();
      case "surviveFullHeap" -> surviveFullHeap(rounds, false);
      case "callOnFullHeap" -> surviveFullHeap(rounds, true);
      default -> throw new IllegalArgumentException(args[0]);
    }
    System.out.println(FINISHED);
  }

  private static void dieOfFullHeap() throws ReflectiveOperationException {
    throw fillHeap();
  }

  private static void dieAndFreeTheHeap() throws ReflectiveOperationException {
    OutOfMemoryError full = fillHeap();
    ballast = null;
    throw full;
  }

  /** There is room for the object, but not for what the agent keeps of a new class. */
  private static void constructAndDie() throws ReflectiveOperationException {
    MethodHandles.lookup().ensureInitialized(Untraced.class);
    spare = new Object();
    OutOfMemoryError full = fillHeap();
    spare = null;
    spare = new Untraced();
    ballast = null;
    throw full;
  }

  /** It runs a woven constructor, that of the traced class's supertype. */
  private static final class Untraced extends AbstractCollection<Object> {
    @Override
    public Iterator<Object> iterator() {
      return Collections.emptyIterator();
    }

    @Override
    public int size() {
      return 0;
    }
  }

  private static void surviveFullHeap(int rounds, boolean callMeanwhile)
      throws ReflectiveOperationException {
    // The agent needs memory for the first call of a method.
    LockedQueue queue = new LockedQueue();
    fillHeap();
    int size = callMeanwhile ? queue.size() : 0;
    ballast = null;
    Queues.work(rounds + size);
  }

  /**
   * Leaves no room for the smallest array. It first waits for the recorder's thread to become idle,
   * which would otherwise take and free memory at times of its own.
   */
  private static OutOfMemoryError fillHeap() throws ReflectiveOperationException {
    Class<?> hook = Class.forName("java.lintrace.TestHook");
    hook.getMethod("flush").invoke(hook.getMethod("installed").invoke(null));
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
