package dev.lintrace.e2e.correct;

import java.util.AbstractSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;

/**
 * Correct classes that show how they differ from the usual only after two calls have overlapped.
 */
public final class UnusualClasses {
  /** Sorted by a comparator that no constructor was given. */
  public static final class Descending extends AbstractSet<Integer> implements SortedSet<Integer> {
    private final SortedSet<Integer> elements = new TreeSet<>(comparator());

    @Override
    public Comparator<Integer> comparator() {
      return Comparator.reverseOrder();
    }

    @Override
    public boolean add(Integer element) {
      synchronized (this) {
        return elements.add(element);
      }
    }

    @Override
    public synchronized Integer first() {
      return elements.first();
    }

    @Override
    public synchronized Integer last() {
      return elements.last();
    }

    @Override
    public synchronized int size() {
      return elements.size();
    }

    @Override
    public synchronized Iterator<Integer> iterator() {
      return List.copyOf(elements).iterator();
    }

    @Override
    public SortedSet<Integer> subSet(Integer from, Integer to) {
      throw new UnsupportedOperationException();
    }

    @Override
    public SortedSet<Integer> headSet(Integer to) {
      throw new UnsupportedOperationException();
    }

    @Override
    public SortedSet<Integer> tailSet(Integer from) {
      throw new UnsupportedOperationException();
    }
  }

  /** A counter that the program resets by its field. */
  public static final class Open {
    int count;

    public int next() {
      synchronized (this) {
        return ++count;
      }
    }
  }

  private UnusualClasses() {}

  static void play() throws Exception {
    Descending sorted = new Descending();
    overlap(sorted, sorted::add);
    sorted.first();

    Open counter = new Open();
    overlap(counter, thread -> counter.next());
    counter.count = 0;
    counter.next();

    Map<Integer, Integer> cache =
        Collections.synchronizedMap(
            new LinkedHashMap<>() {
              @Override
              protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
                return size() > 2;
              }
            });
    overlap(cache, thread -> cache.put(thread, thread));
    cache.put(2, 2);
    cache.put(3, 3);
    cache.get(0);
  }

  /** Holds the monitor until two calls wait for it, which must be within their bodies. */
  private static void overlap(Object monitor, IntConsumer call) throws InterruptedException {
    List<Thread> threads =
        List.of(
            RoundThreads.daemon(() -> call.accept(0)), RoundThreads.daemon(() -> call.accept(1)));
    synchronized (monitor) {
      for (Thread thread : threads) {
        thread.start();
        while (thread.getState() != Thread.State.BLOCKED) {
          Thread.sleep(1);
        }
      }
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
