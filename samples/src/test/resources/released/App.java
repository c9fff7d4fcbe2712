import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;

/** The program of the kept traces and schedules. They name its lines, so it must not change. */
public class App {
  /** Loses an update. */
  public static class Counter {
    private volatile int count;

    public int getAndIncrement() throws InterruptedException {
      int seen = count;
      Thread.sleep(200);
      count = seen + 1;
      return seen;
    }
  }

  /** Lets a read overtake a store. */
  public static class Flags {
    private static final VarHandle X = handle("x");
    private static final VarHandle Y = handle("y");
    int x;
    int y;

    private static VarHandle handle(String field) {
      try {
        return MethodHandles.lookup().findVarHandle(Flags.class, field, int.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(field, e);
      }
    }

    int left() {
      X.setOpaque(this, 1);
      return (int) Y.getOpaque(this);
    }

    int right() {
      Y.setOpaque(this, 1);
      return (int) X.getOpaque(this);
    }
  }

  /** Takes two locks in either order. */
  public static class Transfer {
    private final Object from = new Object();
    private final Object to = new Object();
    private int balance;

    public void pay() {
      synchronized (from) {
        synchronized (to) {
          balance++;
        }
      }
    }

    public void refund() {
      synchronized (to) {
        synchronized (from) {
          balance--;
        }
      }
    }
  }

  /** Checks for null, then reads again. */
  public static class Name {
    private volatile String name = "x";

    public int length() {
      return name == null ? 0 : name.length();
    }

    public void clear() {
      name = null;
    }
  }

  public static void main(String[] args) throws Exception {
    if (args[0].equals("counter")) {
      loseAnUpdate();
    } else {
      reorder();
    }
  }

  private static void loseAnUpdate() throws InterruptedException {
    Counter counter = new Counter();
    Thread other = new Thread(() -> increment(counter), "other");
    other.start();
    increment(counter);
    other.join();
  }

  private static void increment(Counter counter) {
    try {
      counter.getAndIncrement();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static volatile Flags shared;
  private static volatile int otherSaw;
  private static final AtomicInteger arrivals = new AtomicInteger();

  private static void reorder() {
    // Only compiled code shows a reordering.
    Flags warm = new Flags();
    for (int i = 0; i < 1500; i++) {
      warm.left();
      warm.right();
    }
    Thread other = new Thread(App::playRight, "other");
    other.setDaemon(true);
    other.start();
    for (int round = 0; round < 600; round++) {
      Flags flags = new Flags();
      shared = flags;
      meet(4 * round + 2);
      int saw = flags.left();
      meet(4 * round + 4);
      if (saw == 0 && otherSaw == 0) {
        System.out.println("reordered in round " + round);
        return;
      }
    }
  }

  private static void playRight() {
    for (int round = 0; ; round++) {
      meet(4 * round + 2);
      otherSaw = shared.right();
      meet(4 * round + 4);
    }
  }

  private static void meet(int count) {
    arrivals.incrementAndGet();
    while (arrivals.get() < count) {
      Thread.onSpinWait();
    }
  }
}
