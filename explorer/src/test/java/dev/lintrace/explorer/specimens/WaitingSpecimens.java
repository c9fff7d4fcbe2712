package dev.lintrace.explorer.specimens;

import static dev.lintrace.explorer.specimens.Explored.How.EACH_REDUCTION;
import static dev.lintrace.explorer.specimens.Explored.How.ONCE;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** Every way to wait, and to wait for ever. */
public final class WaitingSpecimens {
  private WaitingSpecimens() {}

  @Explored(
      client = "forth | back",
      ends = {
        "1 waits for the monitor of int[]#1 held by 2 in forth, "
            + "2 waits for the monitor of long[]#2 held by 1 in back",
        "null | null"
      })
  @Explored(
      client = "stubborn | back",
      ends = {"1 waits for...", "null | null"})
  public static class Embrace {
    private final Object left = new long[0];
    private final Object right = new int[0];

    public void forth() {
      synchronized (left) {
        synchronized (right) {
          Thread.yield();
        }
      }
    }

    public void back() {
      synchronized (right) {
        synchronized (left) {
          Thread.yield();
        }
      }
    }

    public void stubborn() {
      try {
        forth();
      } catch (Throwable e) {
        forth();
      }
    }
  }

  @Explored(client = "guarded | set", ends = "null | null")
  @Explored(
      client = "unguarded | set",
      ends = {"1 waits for a notification on Signals#1 in unguarded", "null | null"})
  @Explored(
      client = "timed | set",
      ends = {"false | null", "true | null"})
  @Explored(client = "polling | setSilently", how = EACH_REDUCTION, ends = "null | null")
  @Explored(
      client = "counted | counted | one",
      how = EACH_REDUCTION,
      ends = {
        "1 waits for a notification on Signals#1 in counted",
        "2 waits for a notification on Signals#1 in counted"
      })
  @Explored(client = "counted | counted | all", how = EACH_REDUCTION, ends = "null | null | null")
  @Explored(client = "named | interrupt", ends = "InterruptedException | null")
  public static class Signals {
    private volatile Thread waiter;
    private boolean flag;
    private int waiting;

    public synchronized void guarded() throws InterruptedException {
      synchronized (this) {
        while (!flag) {
          wait();
        }
      }
    }

    public synchronized void unguarded() throws InterruptedException {
      wait();
    }

    public synchronized boolean timed() throws InterruptedException {
      wait(60_000);
      return flag;
    }

    public synchronized void polling() throws InterruptedException {
      while (!flag) {
        wait(60_000);
      }
    }

    public synchronized void set() {
      flag = true;
      notify();
    }

    public synchronized void setSilently() {
      flag = true;
    }

    /** The first thread is always the first to wait, so a fair choice would always wake it. */
    public synchronized void counted() throws InterruptedException {
      waiting++;
      wait();
    }

    public void one() {
      awaitBoth();
      set();
    }

    public void all() {
      awaitBoth();
      synchronized (this) {
        notifyAll();
      }
    }

    public void named() throws InterruptedException {
      waiter = Thread.currentThread();
      unguarded();
    }

    public void interrupt() {
      while (waiter == null) {
        Thread.onSpinWait();
      }
      waiter.interrupt();
    }

    private void awaitBoth() {
      while (true) {
        synchronized (this) {
          if (waiting == 2) {
            return;
          }
        }
      }
    }
  }

  @Explored(
      client = "park | unpark",
      ends = {"1 waits for a thread to unpark it in park", "false | null"})
  @Explored(
      client = "park | interrupt",
      ends = {"1 waits for...", "true | null"})
  @Explored(client = "nap | unpark", ends = "null | null")
  public static class Parking {
    private volatile Thread parked;

    public boolean park() {
      parked = Thread.currentThread();
      LockSupport.park();
      return Thread.currentThread().isInterrupted();
    }

    public void nap() throws InterruptedException {
      LockSupport.parkNanos(60_000_000_000L);
      Thread.sleep(60_000);
    }

    public void unpark() {
      LockSupport.unpark(parked);
    }

    public void interrupt() {
      Thread thread = parked;
      if (thread != null) {
        thread.interrupt();
      }
    }
  }

  @Explored(
      client = "add | add",
      how = EACH_REDUCTION,
      ends = {"0 | 1", "1 | 0"})
  @Explored(
      client = "attempt | add",
      how = EACH_REDUCTION,
      ends = {"false | 0", "true | 0"})
  @Explored(
      client = "leak | add",
      how = EACH_REDUCTION,
      ends = {"2 waits for...", "null | 0"})
  @Explored(
      client = "read | write",
      how = EACH_REDUCTION,
      ends = {"0 | null", "2 | null"})
  @Explored(
      client = "drain | add",
      ends = {"0 | 1", "1 | 0"})
  public static class Locks {
    private final ReentrantLock lock = new ReentrantLock();
    private final ReentrantReadWriteLock both = new ReentrantReadWriteLock();
    private final ArrayBlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1);
    private int count;

    public int add() {
      lock.lock();
      try {
        return count++;
      } finally {
        lock.unlock();
      }
    }

    public boolean attempt() {
      if (!lock.tryLock()) {
        return false;
      }
      lock.unlock();
      return true;
    }

    /** A round that gives a lock up has changed something, so the loop does not spin. */
    public int drain() {
      lock.lock();
      int old = count++;
      try {
        while (true) {
          lock.unlock();
        }
      } catch (IllegalMonitorStateException e) {
        return Math.min(old, count);
      }
    }

    public void leak() {
      lock.lock();
    }

    public int take() throws InterruptedException {
      return queue.take();
    }

    public Integer poll() throws InterruptedException {
      return queue.poll(1, TimeUnit.MINUTES);
    }

    public void put() throws InterruptedException {
      queue.put(1);
    }

    public int read() {
      both.readLock().lock();
      try {
        return count;
      } finally {
        both.readLock().unlock();
      }
    }

    public void write() {
      both.writeLock().lock();
      try {
        count++;
        count++;
      } finally {
        both.writeLock().unlock();
      }
    }
  }

  @Explored(
      client = "guarded | guarded | guarded",
      how = EACH_REDUCTION,
      ends = {"0 | 1 | 2", "0 | 2 | 1", "1 | 0 | 2", "1 | 2 | 0", "2 | 0 | 1", "2 | 1 | 0"})
  @Explored(
      client = "twice | attempt",
      ends = {"null | -1", "null | 0", "null | 1", "null | 2"})
  @Explored(
      client = "stamped | optimistic",
      how = EACH_REDUCTION,
      ends = {"null | -1", "null | 0", "null | 2"})
  @Explored(client = "await | open", ends = "1 | null")
  @Explored(client = "awaitFairly | signalFairly", how = EACH_REDUCTION, ends = "1 | null")
  public static class Trusted {
    private final ReentrantLock fair = new ReentrantLock(true);
    private final Condition isSet = fair.newCondition();
    private final Semaphore permit = new Semaphore(1);
    private final StampedLock stamps = new StampedLock();
    private final CountDownLatch latch = new CountDownLatch(1);
    private int count;

    public int guarded() throws InterruptedException {
      permit.acquire();
      int old = count++;
      permit.release();
      return old;
    }

    /** Another thread can get in between two calls of a synchronizer that follow each other. */
    public void twice() {
      for (int i = 1; i <= 2; i++) {
        permit.acquireUninterruptibly();
        count = i;
        permit.release();
      }
    }

    public int attempt() {
      if (!permit.tryAcquire()) {
        return -1;
      }
      int seen = count;
      permit.release();
      return seen;
    }

    public void stamped() {
      long stamp = stamps.writeLock();
      count = 1;
      count = 2;
      stamps.unlockWrite(stamp);
    }

    public int optimistic() {
      long stamp = stamps.tryOptimisticRead();
      int seen = count;
      return stamps.validate(stamp) ? seen : -1;
    }

    public int await() throws InterruptedException {
      latch.await();
      return count;
    }

    public int awaitFairly() throws InterruptedException {
      fair.lock();
      try {
        while (count == 0) {
          isSet.await();
        }
        return count;
      } finally {
        fair.unlock();
      }
    }

    public void signalFairly() {
      fair.lock();
      try {
        count = 1;
        isSet.signal();
      } finally {
        fair.unlock();
      }
    }

    public void open() {
      count = 1;
      latch.countDown();
    }
  }

  @Explored(
      client = "add | add",
      ends = {"0 | 1", "1 | 0"})
  @Explored(client = "await | read", ends = "1 waits for a write that ends its loop in await")
  @Explored(client = "idle | read", ends = "1 waits for a write that ends its loop in idle")
  @Explored(
      client = "bounded | set",
      ends = {"-1 | null", "0 | null", "1 | null", "2 | null"})
  @Explored(
      client = "countedInArray | set",
      ends = {"-1 | null", "0 | null", "1 | null"})
  @Explored(client = "backingOff | set", ends = "null | null")
  @Explored(client = "flickering | set", how = EACH_REDUCTION, ends = "null | null")
  @Explored(client = "flickering | set", how = ONCE, ends = "null | null")
  @Explored(
      client = "counting | read",
      how = ONCE,
      ends = {"cut: an execution is longer than 20000 steps in counting"})
  public static class Spins {
    private final AtomicBoolean lock = new AtomicBoolean();
    private volatile boolean flag;
    private int count;

    public int add() {
      while (!lock.compareAndSet(false, true)) {
        Thread.onSpinWait();
      }
      int old = count++;
      lock.set(false);
      return old;
    }

    public void await() {
      while (!flag) {
        Thread.yield();
      }
    }

    public void idle() {
      while (true) {
        Thread.onSpinWait();
      }
    }

    public int bounded() {
      for (int i = 0; i < 3; i++) {
        if (flag) {
          return i;
        }
      }
      return -1;
    }

    public int countedInArray() {
      int[] rounds = {0};
      while (!flag) {
        if (++rounds[0] == 2) {
          return -1;
        }
      }
      return rounds[0];
    }

    public void backingOff() {
      for (int pause = 1; !flag; pause = Math.min(2, pause + 1)) {
        LockSupport.parkNanos(pause);
      }
    }

    public void flickering() {
      while (!flag) {
        count = 1;
        count = 0;
      }
    }

    public long counting() {
      long rounds = 0;
      while (!flag) {
        rounds++;
      }
      return rounds;
    }

    public void set() {
      flag = true;
    }

    public boolean read() {
      return flag;
    }
  }
}
