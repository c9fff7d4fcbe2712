package dev.lintrace.e2e.targets;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Each arrow gives the steps that its line is recorded as. A mode is left out if it is plain. */
public final class EveryValue {
  public static final int TALLIES = 1500;

  private EveryValue() {}

  public static void main(String[] args) throws Exception {
    Cell cell = new Cell();
    cell.fields();
    cell.handles();
    cell.atomics();
    cell.arrays();
    cell.locks();
    cell.spin();
    Mishap mishap = new Mishap();
    mishap.overflow();
    mishap.nest(new Mishap());
    mishap.meet();
    System.out.println("collected: " + mishap.forgets());
    leave(mishap::park, Thread.State.WAITING);
    synchronized (mishap) {
      leave(mishap::block, Thread.State.BLOCKED);
      mishap.exit();
    }
  }

  private static void leave(Runnable work, Thread.State state) {
    Thread thread = new Thread(work);
    thread.start();
    while (thread.getState() != state || !isIn(thread, state)) {
      Thread.onSpinWait();
    }
  }

  /** A thread may also be blocked for a moment within the agent, or by a class loader. */
  private static boolean isIn(Thread thread, Thread.State state) {
    StackTraceElement[] stack = thread.getStackTrace();
    return state == Thread.State.WAITING
        ? LockSupport.getBlocker(thread) instanceof Mishap
        : stack.length > 0
            && stack[0].getMethodName().equals("enter")
            && stack[0].getClassName().endsWith("Mishap");
  }

  public static final class Cell {
    private static final VarHandle N = handle();
    private static char letter;

    private final AtomicLong sum = new AtomicLong();
    private final int[] row = new int[3];
    private final ReentrantReadWriteLock both = new ReentrantReadWriteLock();
    private final List<String> list = new ArrayList<>();
    private int n;
    private volatile boolean flag;
    private double real;
    private Object link;

    private static VarHandle handle() {
      try {
        return MethodHandles.lookup().findVarHandle(Cell.class, "n", int.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("n", e);
      }
    }

    public void fields() {
      n = -5; // -> WRITE n -5
      flag = n < 0; // -> READ n -5, WRITE VOLATILE flag 1
      real += 1.5; // -> READ real 0.0, WRITE real 1.5
      letter = 'A'; // -> WRITE letter 65
      link = link == null ? this : null; // -> READ link null, WRITE link owner
      link = String.valueOf(letter); // -> READ letter 65, WRITE link object
    }

    public void handles() {
      N.setOpaque(this, 1); // -> WRITE OPAQUE n 1
      N.setRelease(this, 2); // -> WRITE RELEASE n 2
      int seen = (int) N.getAcquire(this); // -> READ ACQUIRE n 2
      N.compareAndSet(this, seen, 3); // -> UPDATE VOLATILE n 2 3
      N.compareAndSet(this, seen, 4); // -> MISMATCH VOLATILE n 2
      seen = (int) N.compareAndExchange(this, 9, 4); // -> READ VOLATILE n 3
      seen = (int) N.getAndAddRelease(this, seen); // -> UPDATE RELEASE n 3 6
      N.setVolatile(this, seen); // -> WRITE VOLATILE n 3
      VarHandle.fullFence(); // -> FENCE VOLATILE
      VarHandle.storeStoreFence(); // -> FENCE RELEASE
    }

    public void atomics() {
      sum.lazySet(1L << 40); // -> WRITE RELEASE AtomicLong 1099511627776
      sum.getAndSet(7); // -> UPDATE VOLATILE AtomicLong 1099511627776 7
      sum.decrementAndGet(); // -> UPDATE VOLATILE AtomicLong 7 6
    }

    public void arrays() {
      Arrays.fill(row, 1, 3, 8); // -> WRITE int[] 1 8, WRITE int[] 2 8
      row[0] = row[2] + 1; // -> READ int[] 2 8, WRITE int[] 0 9
      System.arraycopy(row, 0, row, 1, 2); // -> UNSEEN int[] exposed
      list.add("x"); // -> UNSEEN ArrayList
      try {
        row[3] = 1;
      } catch (ArrayIndexOutOfBoundsException expected) {
        n = 0; // -> WRITE n 0
      }
    }

    public void locks() throws InterruptedException {
      synchronized (this) { // -> LOCK Cell
        wait(1); // -> WAIT Cell, WAKE Cell
      } // -> UNLOCK Cell
      Lock write = both.writeLock();
      write.lock(); // -> LOCK WriteLock
      write.unlock(); // -> UNLOCK WriteLock
      Lock read = both.readLock();
      read.lock(); // -> LOCK_SHARED ReadLock
      write.tryLock();
      read.unlock(); // -> UNLOCK_SHARED ReadLock
    }

    public void spin() {
      int rounds = 0;
      while (rounds < 10_000 && flag) { // -> READ VOLATILE flag 1, READ VOLATILE flag 1
        rounds++;
      }
    }
  }

  /** What cuts an epoch short, or keeps it from ending. */
  public static final class Mishap {
    private int tally;
    private Object held;

    public void overflow() {
      for (int i = 0; i < TALLIES; i++) {
        tally = i;
      }
    }

    public void nest(Mishap other) {
      tally = 1;
      other.touch();
    }

    public void meet() {
      tally = 6;
      held = new Mishap();
    }

    public void touch() {
      tally = 2;
    }

    public boolean forgets() {
      held = new Object();
      WeakReference<Object> weak = new WeakReference<>(held);
      held = null;
      System.gc();
      return weak.refersTo(null);
    }

    public void park() {
      tally = 3;
      while (true) {
        LockSupport.park(this);
      }
    }

    public void block() {
      tally = 4;
      enter();
    }

    private void enter() {
      synchronized (this) {
        tally++;
      }
    }

    public void exit() {
      tally = 5;
      System.exit(0);
    }
  }
}
