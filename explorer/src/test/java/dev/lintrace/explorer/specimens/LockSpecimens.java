package dev.lintrace.explorer.specimens;

import static dev.lintrace.explorer.specimens.Explored.How.EACH_REDUCTION;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** Uses of the locks that the machine schedules directly. */
public final class LockSpecimens {
  private LockSpecimens() {}

  @Explored(
      client = "twice | busy",
      ends = {"2 | false", "2 | true"})
  @Explored(
      client = "twice | attempt",
      ends = {"2 | false", "2 | true"})
  @Explored(client = "spin | twice", how = EACH_REDUCTION, ends = "1 | 2")
  @Explored(client = "unlock | twice", ends = "...IllegalMonitorStateException... | 2")
  @Explored(
      client = "leak | twice",
      ends = {"2 waits for ReentrantLock#1 held by 1 in twice", "null | 2"})
  @Explored(
      client = "await | signal",
      ends = {"1 waits for a signal on a Condition in await", "2 | null"})
  @Explored(
      client = "awaitBriefly | signal",
      ends = {"false | null", "true | null"})
  @Explored(
      client = "leak interrupt | lockInterruptibly",
      how = EACH_REDUCTION,
      ends = {"null null | false", "null null | true"})
  @Explored(client = "await | interrupt", how = EACH_REDUCTION, ends = "-2 | null")
  @Explored(
      client = "queued | twice",
      how = EACH_REDUCTION,
      ends = {"cut: ...hasQueuedThreads in queued", "gap: ..."})
  public static class Reentrant {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition condition = lock.newCondition();
    private volatile Thread waiter;

    public int twice() {
      lock.lock();
      lock.lock();
      int count = lock.getHoldCount();
      while (lock.isHeldByCurrentThread()) {
        lock.unlock();
      }
      return count;
    }

    public boolean busy() {
      return lock.isLocked();
    }

    public boolean queued() {
      return lock.hasQueuedThreads();
    }

    public boolean attempt() throws InterruptedException {
      boolean isTaken = lock.tryLock(1, TimeUnit.DAYS);
      if (isTaken) {
        lock.unlock();
      }
      return isTaken;
    }

    public int spin() {
      while (!lock.tryLock()) {
        Thread.onSpinWait();
      }
      return unlocking(lock.getHoldCount());
    }

    public void leak() {
      lock.lock();
    }

    public void unlock() {
      lock.unlock();
    }

    public boolean lockInterruptibly() {
      waiter = Thread.currentThread();
      try {
        lock.lockInterruptibly();
        return unlocking(true);
      } catch (InterruptedException e) {
        return false;
      }
    }

    public void interrupt() {
      while (waiter == null) {
        Thread.onSpinWait();
      }
      waiter.interrupt();
    }

    /** The holds that it has afterwards; negative if it was interrupted. */
    public int await() {
      waiter = Thread.currentThread();
      lock.lock();
      lock.lock();
      try {
        condition.await();
        return lock.getHoldCount();
      } catch (InterruptedException e) {
        return -lock.getHoldCount();
      } finally {
        lock.unlock();
        lock.unlock();
      }
    }

    public boolean awaitBriefly() throws InterruptedException {
      lock.lock();
      return unlocking(condition.await(1, TimeUnit.DAYS));
    }

    public void signal() {
      lock.lock();
      condition.signal();
      lock.unlock();
    }

    private <T> T unlocking(T result) {
      lock.unlock();
      return result;
    }
  }

  @Explored(client = "await | await | wakeFirst", how = EACH_REDUCTION, ends = "true | true | null")
  public static class InOrder {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition condition = lock.newCondition();
    private volatile int waiting;
    private int woken;

    public boolean await() {
      lock.lock();
      int position = waiting++;
      condition.awaitUninterruptibly();
      condition.signal();
      boolean isInOrder = position == woken++;
      lock.unlock();
      return isInOrder;
    }

    public void wakeFirst() {
      while (waiting < 2) {
        Thread.onSpinWait();
      }
      lock.lock();
      condition.signal();
      lock.unlock();
    }
  }

  @Explored(client = "put put | take take", how = EACH_REDUCTION, ends = "null null | 1 1")
  @Explored(
      client = "put | poll",
      how = EACH_REDUCTION,
      ends = {"null | 1", "null | null"})
  public static class Bounded {
    private final LinkedBlockingQueue<Integer> queue = new LinkedBlockingQueue<>(1);

    public void put() throws InterruptedException {
      queue.put(1);
    }

    public int take() throws InterruptedException {
      return queue.take();
    }

    public Integer poll() throws InterruptedException {
      return queue.poll(1, TimeUnit.MINUTES);
    }
  }
}
