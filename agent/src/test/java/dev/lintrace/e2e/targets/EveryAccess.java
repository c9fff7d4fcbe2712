package dev.lintrace.e2e.targets;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** Makes each kind of access once. What the trace must hold for a line stands after its arrow. */
@SuppressWarnings({
  "UnusedVariable",
  "checkstyle:UnusedLocalVariable",
  "WaitNotInLoop",
  "LockNotBeforeTry",
  "ModifiedButNotUsed"
})
public final class EveryAccess {
  static class Base {
    volatile int count;
    static long total;
  }

  static final class Cell extends Base {
    final int fixed = 1;
    double weight;
  }

  static final class Link extends AtomicReference<String> {
    private static final long serialVersionUID = 1;
  }

  private final Cell cell = new Cell();

  public static void main(String[] args) throws Exception {
    EveryAccess target = new EveryAccess();
    target.fields();
    target.arrays();
    target.handles();
    target.atomics();
    target.monitors();
    target.locks();
    target.others();
  }

  public void fields() {
    cell.count = cell.fixed; // -> WRITE Base.count
    cell.weight += 2; // -> READ Cell.weight, WRITE Cell.weight
    Cell.total++; // -> READ Base.total, WRITE Base.total
    descend(3);
  }

  private void descend(int levels) {
    if (levels > 0) {
      descend(levels - 1);
    } else {
      cell.count = 0; // -> WRITE Base.count via fields descend
    }
  }

  public void arrays() {
    long[] longs = new long[4];
    long[] more = new long[4];
    longs[1] = longs[2]; // -> READ long[] 2, WRITE long[] 1
    System.arraycopy(longs, 1, more, 0, 3); // -> READ long[] 1+3, WRITE long[] 0+3
    Arrays.fill(longs, 7); // -> WRITE long[] 0+4
    Arrays.fill(longs, 1, 3, 7); // -> WRITE long[] 1+2
    more = Arrays.copyOf(longs, 9); // -> READ long[] 0+4
    more = Arrays.copyOfRange(longs, 2, 4); // -> READ long[] 2+2
    more = longs.clone(); // -> READ long[] 0+4
  }

  public void handles() throws ReflectiveOperationException {
    VarHandle count = MethodHandles.lookup().findVarHandle(Cell.class, "count", int.class);
    VarHandle total = MethodHandles.lookup().findStaticVarHandle(Base.class, "total", long.class);
    VarHandle element = MethodHandles.arrayElementVarHandle(String[].class);
    count.setRelease(cell, 1); // -> WRITE Base.count
    boolean won = count.compareAndSet(cell, 1, 2); // -> WRITE Base.count
    won = count.compareAndSet(cell, 1, 2); // -> READ Base.count
    int found = (int) count.compareAndExchange(cell, 2, 3); // -> WRITE Base.count
    found = (int) count.compareAndExchange(cell, 2, 3); // -> READ Base.count
    long sum = (long) total.getAndAdd(1L); // -> WRITE Base.total
    String text = (String) element.getAcquire(new String[3], 2); // -> READ String[] 2
    AtomicIntegerFieldUpdater<Base> updater =
        AtomicIntegerFieldUpdater.newUpdater(Base.class, "count");
    updater.incrementAndGet(cell); // -> WRITE Base.count
  }

  public void atomics() {
    AtomicInteger number = new AtomicInteger();
    number.set(number.get()); // -> READ AtomicInteger, WRITE AtomicInteger
    number.updateAndGet(n -> n); // -> BEGIN_WRITE AtomicInteger, END_WRITE AtomicInteger
    new AtomicLongArray(3).compareAndSet(2, 5, 6); // -> READ AtomicLongArray 2
    new Link().compareAndExchange(null, "a"); // -> WRITE Link
  }

  public void monitors() throws InterruptedException {
    synchronized (cell) { // -> ACQUIRE Cell monitor
      cell.wait(1); // -> RELEASE Cell monitor, ACQUIRE Cell monitor
      cell.notifyAll(); // -> WRITE Cell monitor
    } // -> RELEASE Cell monitor
    try {
      synchronized (cell) { // -> ACQUIRE Cell monitor
        throw new IllegalStateException();
      } // -> RELEASE Cell monitor
    } catch (IllegalStateException expected) {
      locked();
    }
  }

  private static synchronized void locked() {
    Thread.onSpinWait(); // -> ACQUIRE Class monitor via monitors
  } // -> RELEASE Class monitor via monitors

  public void locks() throws InterruptedException {
    Lock lock = new ReentrantLock();
    Condition ready = lock.newCondition();
    lock.lock(); // -> ACQUIRE ReentrantLock
    ready.await(1, TimeUnit.NANOSECONDS); // -> RELEASE ConditionObject, ACQUIRE ConditionObject
    ready.signal(); // -> WRITE ConditionObject
    lock.unlock(); // -> RELEASE ReentrantLock
    ReadWriteLock both = new ReentrantReadWriteLock();
    both.readLock().lock(); // -> ACQUIRE_SHARED ReadLock
    boolean refused = both.writeLock().tryLock();
    both.readLock().unlock(); // -> RELEASE_SHARED ReadLock
    StampedLock stamped = new StampedLock();
    long stamp = stamped.readLock(); // -> ACQUIRE_SHARED StampedLock
    long none = stamped.tryWriteLock();
    stamped.unlock(stamp); // -> RELEASE_SHARED StampedLock
  }

  public void others() throws InterruptedException {
    Map<String, String> map = new HashMap<>();
    map.put("a", "b"); // -> BEGIN_WRITE HashMap, END_WRITE HashMap
    String value = map.get("a"); // -> BEGIN_READ HashMap, END_READ HashMap
    Thread thread = new Thread(this::inChild);
    thread.start(); // -> FORK Thread
    thread.join(); // -> JOIN Thread
  }

  private void inChild() {
    cell.weight = 0; // -> WRITE Cell.weight
  }
}
