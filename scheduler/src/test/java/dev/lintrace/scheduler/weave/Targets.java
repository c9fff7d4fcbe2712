package dev.lintrace.scheduler.weave;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Small methods, each with what it must report. Each is run on a new instance. */
public class Targets implements Cloneable {
  private static final AtomicIntegerFieldUpdater<Targets> UPDATER =
      AtomicIntegerFieldUpdater.newUpdater(Targets.class, "count");
  private static final VarHandle COUNT;

  static {
    try {
      COUNT = MethodHandles.lookup().findVarHandle(Targets.class, "count", int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no count", e);
    }
  }

  private volatile int count;
  private final int[] cells = {1, 2, 3};
  private final Map<Integer, Integer> table = new Hashtable<>();

  static class Base {
    static int shared = 5;
    final int value;

    Base(int value) {
      this.value = value;
    }
  }

  static final class Derived extends Base {
    static final Map<Integer, Integer> FILLED = new HashMap<>(Map.of(1, 2));

    Derived(Targets from) {
      super(from.count > 0 ? 1 : 2);
    }
  }

  static final class Lazy extends Base {
    static int ready = new ArrayDeque<>(List.of(1, 2)).size();

    Lazy() {
      super(0);
    }
  }

  @Reports("write count=1; update count=2; update count=2; update count=3; read count=3; 3")
  public int reachesOneFieldInEveryWay() {
    count = 1;
    COUNT.compareAndSet(this, 1, 2);
    UPDATER.compareAndSet(this, 1, 9);
    UPDATER.compareAndSet(this, 2, 3);
    return count;
  }

  @Reports("read ready=2; read shared=5; 7")
  public int initializesClassesUnseen() {
    return Lazy.ready + Lazy.shared;
  }

  @Reports("read count=0; new Derived; 2")
  public int readsBeforeSuper() {
    return new Derived(this).value;
  }

  @Reports("read [1]=2; write [2]=2; read [0]=1; write [1]=1; null")
  public void copiesBackwards() {
    System.arraycopy(cells, 0, cells, 1, 2);
  }

  @Reports("new int[]; read [0]=1; read [1]=2; read [2]=3; read [2]=3; 3")
  public int clonesAnArray() {
    return cells.clone()[2];
  }

  @Reports("new int[]; new int[]; read [0]=1; write [0]=1; read [1]=2; ...; false")
  public boolean comparesArrays() {
    return Arrays.equals(cells, new int[3]);
  }

  @Reports("new Targets; read count=0; read cells=int[]; read table=Hashtable; true")
  public boolean clonesItself() throws CloneNotSupportedException {
    return ((Targets) super.clone()).cells == cells;
  }

  @Reports("ArrayIndexOutOfBoundsException")
  public int missesAnArray() {
    return cells[3];
  }

  @Reports("new String[]; write [0]=null; write count=1; null")
  public void goesOnAfterAFailedStore() {
    Object[] texts = new String[1];
    try {
      texts[0] = this;
    } catch (ArrayStoreException e) {
      count = 1;
    }
  }

  @Reports(
      "enter Targets; enter int[]; notifyAll int[]; wait 2000000 Targets; exit int[];"
          + " exit Targets; null")
  public synchronized void locksTwice() throws InterruptedException {
    synchronized (cells) {
      cells.notifyAll();
      wait(2);
    }
  }

  @Reports("enter Class; new IllegalStateException; exit Class; IllegalStateException")
  public static synchronized void throwsUnderLock() {
    throw new IllegalStateException();
  }

  @Reports("IllegalMonitorStateException")
  public void notifiesWithoutLock() {
    notify();
  }

  @Reports("new lambda; enter Hashtable; ...; write count=1; ...; exit Hashtable; null")
  public Object locksInTheJdkThroughAReference() {
    BiFunction<Integer, Integer, Integer> put = table::put;
    return put.apply(1, 2);
  }

  @Reports("park 0; park 5; unpark; sleep 1000000; interrupt; isInterrupted; interrupted; false")
  public boolean neverBlocks() throws InterruptedException {
    LockSupport.park(this);
    LockSupport.parkNanos(5);
    LockSupport.unpark(Thread.currentThread());
    Thread.sleep(1);
    Thread.currentThread().interrupt();
    return Thread.currentThread().isInterrupted() || Thread.interrupted();
  }

  @Reports("42 42 42 1 7 7000000")
  public String pinsHashesAndClocks() {
    LongSupplier clock = System::nanoTime;
    String hashes = hashCode() + " " + System.identityHashCode(cells) + " " + State.NEW.hashCode();
    Object one = 1;
    return hashes
        + " "
        + one.hashCode()
        + " "
        + System.currentTimeMillis()
        + " "
        + clock.getAsLong();
  }

  @Reports("new Object[]; write [0]=Targets; ...; 73")
  public int pinsHashesInsideTheJdk() {
    return Objects.hash(this);
  }

  private enum State {
    NEW
  }

  @Reports("draw; new Random; ...; draw; draw; ...")
  public String pinsRandomDraws() {
    return new Random().nextInt() + " " + ThreadLocalRandom.current().nextInt() + Math.random();
  }

  @Reports("loop [0, 0]; loop [0, 1]; loop [1, 2]; 1")
  public long tellsOnlyLiveVariables() {
    long sum = 0;
    int dead = 9;
    for (int i = 0; i < 2; i++) {
      dead = i;
      sum += dead;
    }
    return sum;
  }

  @Reports(
      "new StringBuilder; opaque java.lang.StringBuilder.append on StringBuilder; returned;"
          + " opaque java.lang.System.getProperty; expose String; returned; null")
  public Object namesUnwovenCalls() {
    new StringBuilder().append(1);
    return System.getProperty("no such property");
  }

  @Reports("...; starts a thread in start < startsAThread; null")
  public void startsAThread() {
    start();
  }

  private static void start() {
    new Thread().start();
  }

  @Reports("new AtomicLong; write value=4; update value=5; 5")
  public long followsAtomics() {
    return new AtomicLong(4).incrementAndGet();
  }

  @Reports("...; read count=0; read count=0; 0")
  public int followsTheJdksLambdas() {
    return Comparator.<Targets>comparingInt(target -> target.count).compare(this, this);
  }

  @Reports("new ConcurrentHashMap; ...; update [1]=Node; ...; enter Node; ...; exit Node; ...2")
  public Object followsInnerUnsafe() {
    Supplier<Map<Integer, Integer>> maps = ConcurrentHashMap::new;
    Map<Integer, Integer> map = maps.get();
    map.put(1, 2);
    return map.put(1, 3);
  }

  @Reports("...; update state=1; ...; write next=Node; ...; write state=0; ...; 1")
  public Object followsLocks() throws InterruptedException {
    LinkedBlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
    queue.put(1);
    return queue.take();
  }

  @Reports("...; update prev=Node; ...; update item=null; ...; 1")
  public Object followsHandles() {
    ConcurrentLinkedDeque<Integer> deque = new ConcurrentLinkedDeque<>();
    deque.addFirst(1);
    return deque.pollLast();
  }

  @Reports("...; the JDK draws; ...")
  public Object pinsASkipList() {
    Map<Integer, Integer> map = new ConcurrentSkipListMap<>();
    for (int i = 0; i < 8; i++) {
      map.put(i, i);
    }
    return map.size();
  }
}
