package dev.lintrace.e2e.correct;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TransferQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Correct uses that the checker must find to be correct. Prints how many objects it made. */
public final class DecidableUses {
  private static final int ROUNDS = 40;
  private static final int CALLS = 12;

  private record Point(int x, int y) {}

  private record Colliding(int id) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Colliding that && id == that.id;
    }

    @Override
    public int hashCode() {
      return 7;
    }
  }

  /** For one producer and one consumer, who share nothing but release stores. */
  public static final class ReleaseRing extends AbstractQueue<Integer> {
    private final AtomicReferenceArray<Integer> slots = new AtomicReferenceArray<>(4);
    private int head;
    private int tail;

    @Override
    public boolean offer(Integer element) {
      if (slots.getAcquire(tail % 4) != null) {
        return false;
      }
      slots.setRelease(tail++ % 4, element);
      return true;
    }

    @Override
    public Integer poll() {
      Integer element = peek();
      if (element != null) {
        slots.setRelease(head++ % 4, null);
      }
      return element;
    }

    @Override
    public Integer peek() {
      return slots.getAcquire(head % 4);
    }

    @Override
    public int size() {
      return tail - head;
    }

    @Override
    public Iterator<Integer> iterator() {
      throw new UnsupportedOperationException();
    }
  }

  private static int objects;

  private DecidableUses() {}

  public static void main(String[] args) throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      contentsPassedToTheConstructor();
      keysThatAreEqualButNotTheSame();
      keysThatLookAlike();
      repeatedElements();
      boundedQueuesThatRefuse();
      timedAndBlockingCalls();
      callsThatThrowByContract();
      computeAndItsKin();
      drainTo();
      sizeAndIterationBesideWriters();
      releaseStoresOnly();
    }
    shortThreads(RoundThreads::daemon);
    if (Runtime.version().feature() >= 21) {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      Class<?> type = Class.forName("java.lang.Thread$Builder");
      shortThreads((ThreadFactory) type.getMethod("factory").invoke(builder));
    }
    takerStillWaitingAtExit();
    System.out.println(objects);
  }

  private static void contentsPassedToTheConstructor() throws Exception {
    Map<Integer, Integer> map = made(new ConcurrentHashMap<>(Map.of(0, 1, 2, 3)));
    Queue<Integer> queue = made(new ConcurrentLinkedQueue<>(List.of(1, 2, 3)));
    Queue<Integer> copy = made(new LinkedBlockingQueue<>(queue));
    Set<Integer> set = made(new ConcurrentSkipListSet<>(Set.of(3, 1)));
    repeat(3, i -> Arrays.asList(map.remove(i), queue.poll(), copy.poll(), set.add(i)));
  }

  private static void keysThatAreEqualButNotTheSame() throws Exception {
    Map<Object, Integer> map = made(new ConcurrentHashMap<>());
    repeat(
        3,
        i -> {
          map.put(new Point(i % 2, 0), i);
          map.putIfAbsent(new Colliding(i % 3), i);
          map.put(i % 2 == 0 ? List.of(1, 2) : new LinkedList<>(List.of(1, 2)), i);
          map.remove(new Colliding(i % 2));
          map.get(new Point(0, 0));
          return map.get(new ArrayList<>(List.of(1, 2)));
        });
  }

  private static void keysThatLookAlike() throws Exception {
    List<Object> keys = List.of(1, 1L, "1", '1', (short) 1, 1.0, 1f, 0.0, -0.0, Double.NaN);
    Map<Object, Integer> map = made(new ConcurrentHashMap<>());
    Set<Double> zeros = made(new ConcurrentSkipListSet<>());
    repeat(3, i -> Arrays.asList(map.put(keys.get(i % 10), i), zeros.add(i < 5 ? 0.0 : -0.0)));
  }

  private static void repeatedElements() throws Exception {
    Queue<String> queue = made(new ConcurrentLinkedQueue<>());
    Deque<String> deque = made(new LinkedBlockingDeque<>());
    repeat(3, i -> i % 3 == 2 ? queue.poll() : queue.offer("x"));
    repeat(3, i -> i % 3 == 2 ? deque.pollLast() : deque.offerFirst(i % 2 == 0 ? "x" : "y"));
  }

  private static void boundedQueuesThatRefuse() throws Exception {
    Queue<Integer> queue = made(new ArrayBlockingQueue<>(2));
    repeat(3, i -> i % 4 == 3 ? queue.poll() : queue.offer(i));
  }

  private static void timedAndBlockingCalls() throws Exception {
    for (BlockingQueue<Integer> queue :
        List.<BlockingQueue<Integer>>of(
            made(new LinkedBlockingQueue<>(1)),
            made(new SynchronousQueue<>()),
            made(new LinkedTransferQueue<>()))) {
      RoundThreads.play(
          2,
          thread -> {
            for (int i = 0; i < 3; i++) {
              if (thread == 0) {
                queue.put(i);
              } else {
                queue.take();
              }
            }
          });
      repeat(2, i -> i % 2 == 0 ? queue.offer(i, 5, MICROSECONDS) : queue.poll(5, MICROSECONDS));
    }
  }

  private static void callsThatThrowByContract() throws Exception {
    BlockingQueue<Integer> queue = made(new ArrayBlockingQueue<>(1));
    Map<Integer, Integer> map = made(new ConcurrentHashMap<>());
    repeat(
        3,
        i -> {
          try {
            return switch (i % 6) {
              case 0, 1 -> queue.add(i);
              case 2 -> queue.remove() + queue.element();
              case 3 -> queue.offer(null);
              case 4 -> map.put(i, null);
              default -> map.compute(1, (key, old) -> old == null ? 0 : key / old);
            };
          } catch (RuntimeException byContract) {
            return byContract;
          }
        });
  }

  private static void computeAndItsKin() throws Exception {
    for (Map<Integer, Integer> map :
        List.<Map<Integer, Integer>>of(
            made(new ConcurrentHashMap<>()), made(new ConcurrentSkipListMap<>()))) {
      repeat(
          3,
          i ->
              switch (i % 4) {
                case 0 -> map.merge(0, 1, Integer::sum);
                case 1 -> map.compute(0, (key, old) -> old == null ? 1 : old + 2);
                case 2 -> map.computeIfPresent(0, (key, old) -> old % 2 == 0 ? null : old + 1);
                default -> map.computeIfAbsent(0, key -> i);
              });
    }
  }

  private static void drainTo() throws Exception {
    for (BlockingQueue<Integer> queue :
        List.<BlockingQueue<Integer>>of(
            made(new LinkedBlockingQueue<>()),
            made(new LinkedTransferQueue<>()),
            made(new PriorityBlockingQueue<>()))) {
      repeat(
          3,
          i ->
              switch (i % 6) {
                case 2 -> queue.drainTo(new ArrayList<>(), 2);
                case 4 -> queue.poll();
                case 5 -> queue.drainTo(new ArrayList<>());
                default -> queue.offer(i);
              });
    }
  }

  private static void sizeAndIterationBesideWriters() throws Exception {
    Map<Integer, Integer> map = made(new ConcurrentHashMap<>());
    Queue<Integer> queue = made(new ConcurrentLinkedQueue<>());
    repeat(
        3,
        i -> {
          List<Object> seen = new ArrayList<>(List.of(map.size(), map.isEmpty(), queue.size()));
          map.put(i % 3, i);
          queue.offer(i);
          map.entrySet().forEach(seen::add);
          map.forEach((key, value) -> seen.add(value));
          queue.iterator().forEachRemaining(seen::add);
          seen.addAll(queue.stream().toList());
          map.remove(i % 2);
          return queue.poll();
        });
  }

  private static void releaseStoresOnly() throws Exception {
    Queue<Integer> ring = made(new ReleaseRing());
    RoundThreads.play(
        2,
        thread -> {
          for (int i = 0; i < 100; i++) {
            if (thread == 0) {
              ring.offer(i);
            } else {
              ring.poll();
            }
          }
        });
  }

  private static void shortThreads(ThreadFactory factory) throws InterruptedException {
    Map<Integer, Integer> map = made(new ConcurrentHashMap<>());
    for (int wave = 0; wave < 250; wave++) {
      List<Thread> threads = new ArrayList<>();
      for (int i = 0; i < 8; i++) {
        int key = i % 2;
        threads.add(factory.newThread(() -> map.merge(key, 1, Integer::sum)));
      }
      threads.forEach(Thread::start);
      for (Thread thread : threads) {
        thread.join();
      }
    }
  }

  private static void takerStillWaitingAtExit() throws Exception {
    TransferQueue<Integer> queue = made(new LinkedTransferQueue<>());
    Callable<Integer> takeThree = () -> queue.take() + queue.take() + queue.take();
    RoundThreads.daemon(new FutureTask<>(takeThree)).start();
    RoundThreads.play(2, queue::transfer);
    while (!queue.hasWaitingConsumer()) {
      Thread.sleep(1);
    }
  }

  /** A thread's next calls. */
  interface Calls {
    Object make(int index) throws Exception;
  }

  static void repeat(int threads, Calls calls) throws Exception {
    RoundThreads.play(
        threads,
        thread -> {
          for (int i = 0; i < CALLS; i++) {
            calls.make(i + thread);
          }
        });
  }

  private static <T> T made(T object) {
    objects++;
    return object;
  }
}
