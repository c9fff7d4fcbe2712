package dev.lintrace.e2e.correct;

import static dev.lintrace.e2e.correct.DecidableUses.repeat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import org.apache.commons.collections4.map.LRUMap;

/**
 * Correct uses that a trace does not fully determine. Each object's calls overlap from the start,
 * so that none is unknown merely for breaking its model on one thread.
 */
public final class UndecidableUses {
  private static final int ROUNDS = 30;

  private record Job(int priority, int id) implements Comparable<Job> {
    @Override
    public int compareTo(Job other) {
      return Integer.compare(priority, other.priority);
    }
  }

  private UndecidableUses() {}

  public static void main(String[] args) throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      customComparators();
      prioritiesThatTie();
      changesThroughViews();
      bulkMethodsBesideWriters();
      clonedAndDeserialized();
      cachesThatEvict();
      notFirstInFirstOut();
    }
    olderThanTheAgent();
    UnusualClasses.play();
  }

  private static void customComparators() throws Exception {
    NavigableMap<String, Integer> map = new ConcurrentSkipListMap<>(String.CASE_INSENSITIVE_ORDER);
    Queue<Integer> queue = new PriorityBlockingQueue<>(4, Comparator.reverseOrder());
    repeat(3, i -> Arrays.asList(map.put(i % 2 == 0 ? "a" : "A", i), map.firstEntry()));
    repeat(3, i -> i % 3 == 2 ? queue.poll() : queue.offer(i));
  }

  private static void prioritiesThatTie() throws Exception {
    Queue<Job> queue = new PriorityBlockingQueue<>();
    repeat(3, i -> i % 3 == 2 ? queue.poll() : queue.offer(new Job(i % 2, i)));
  }

  private static void changesThroughViews() throws Exception {
    Map<Integer, Integer> map = new ConcurrentHashMap<>();
    Set<Integer> keys = map.keySet();
    Queue<Integer> queue = new LinkedBlockingQueue<>();
    repeat(
        3,
        i -> {
          map.put(i % 3, i);
          keys.remove(i % 2);
          map.entrySet().forEach(entry -> entry.setValue(-i));
          queue.offer(i);
          Iterator<Integer> elements = queue.iterator();
          if (i % 2 == 0 && elements.hasNext()) {
            elements.next();
            elements.remove();
          }
          return Arrays.asList(map.get(i % 3), queue.poll());
        });
  }

  private static void bulkMethodsBesideWriters() throws Exception {
    Map<Integer, Integer> map = new ConcurrentHashMap<>();
    repeat(
        3,
        i -> {
          map.putAll(Map.of(0, i, 1, i, 2, i));
          map.put(i % 3, -i);
          map.clear();
          return map.get(i % 2);
        });
  }

  private static void clonedAndDeserialized() throws Exception {
    Set<Integer> clone = new ConcurrentSkipListSet<>(List.of(1, 2, 3)).clone();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new LinkedBlockingQueue<>(List.of(1, 2, 3)));
    }
    Queue<?> read =
        (Queue<?>)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    repeat(3, i -> Arrays.asList(clone.remove(i), read.poll()));
  }

  private static void olderThanTheAgent() throws Exception {
    Queue<Integer> old = EarlyLoader.OLDER_THAN_THE_AGENT;
    repeat(3, i -> i % 3 == 2 ? old.offer(i) : old.poll());
  }

  private static void cachesThatEvict() throws Exception {
    Map<Integer, Integer> lru = new LRUMap<>(2);
    Map<Object, Integer> weak = new WeakHashMap<>();
    repeat(
        3,
        i -> {
          synchronized (lru) {
            return Arrays.asList(lru.put(i % 5, i), weak.put(new Object(), i), weak.isEmpty());
          }
        });
  }

  private static void notFirstInFirstOut() throws Exception {
    Queue<Integer> lifo = Collections.asLifoQueue(new LinkedBlockingDeque<>());
    repeat(3, i -> i % 3 == 2 ? lifo.poll() : lifo.offer(i));
  }
}
