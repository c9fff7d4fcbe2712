package dev.lintrace.e2e.targets;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;

/** Passes values that are equal without being the same, and values that cannot be compared. */
@SuppressWarnings("checkstyle:EqualsHashCode") // A record has both.
public final class ComparedValues {
  record Point(int x) {}

  record Colliding(int x) {
    @Override
    public int hashCode() {
      return 1;
    }
  }

  static final class Rank implements Comparable<Rank> {
    private final int rank;

    Rank(int rank) {
      this.rank = rank;
    }

    @Override
    public int compareTo(Rank other) {
      return Integer.compare(rank, other.rank);
    }
  }

  record Locking() {
    @Override
    public synchronized boolean equals(Object other) {
      throw new AssertionError("the agent called an equals that locks");
    }
  }

  record Unhashable() {
    @Override
    public int hashCode() {
      throw new IllegalStateException();
    }
  }

  public static void main(String[] args) {
    equalKeys();
    unreliableValues();
    sortedKeys();

    Queue<Object> queue = new ConcurrentLinkedQueue<>();
    queue.add(new Point(1)); // = add(Point#1~) true
    queue.add(new Point(1)); // = add(Point#2~) true
    queue.add(new Object()); // = add(Object#3) true
    queue.poll(); // = poll() Point#1~

    Map<Object, Object> identities = new IdentityHashMap<>();
    identities.get(new String("a")); // = get(String#1) null
    identities.get(new String("a")); // = get(String#2) null
  }

  private static void equalKeys() {
    Map<Object, Object> map = new HashMap<>();
    map.get(new Point(1)); // = get(Point#1) null
    System.gc();
    map.put(new Point(1), new Point(2)); // = put(Point#1, Point#2) null
    map.get(new Colliding(1)); // = get(Colliding#3) null
    map.get(new Colliding(2)); // = get(Colliding#4) null
    map.get(new Colliding(1)); // = get(Colliding#3) null
    map.put(new ArrayList<>(List.of(1)), 1L); // = put(ArrayList#5, 1L) null
    map.get(new LinkedList<>(List.of(1))); // = get(ArrayList#5) 1L
    map.put(0.0, -0.0); // = put(0.0, -0.0) null
  }

  private static void sortedKeys() {
    Set<Object> numbers = new ConcurrentSkipListSet<>();
    numbers.add(new BigDecimal("1.0")); // = add(BigDecimal#1?) true
    numbers.add(new BigDecimal("1.00")); // = add(BigDecimal#2?) false
    numbers.add(new BigDecimal("2")); // = add(BigDecimal#3) true
    numbers.add(new BigDecimal("2")); // = add(BigDecimal#3) false

    Set<Object> ranks = new ConcurrentSkipListSet<>();
    ranks.add(new Rank(1)); // = add(Rank#1?) true
    ranks.add(new Rank(1)); // = add(Rank#2?) false
    ranks.add(new Rank(2)); // = add(Rank#3) true
  }

  private static void unreliableValues() {
    Map<Object, Object> map = new HashMap<>();
    List<Integer> key = new ArrayList<>();
    map.put(key, 1); // = put(ArrayList#1?, 1) null
    key.add(1);
    map.get(List.of()); // = get(ListN#2) null
    map.put(1, new Locking()); // = put(1, Locking#3~) null
    map.put(2, new Unhashable()); // = put(2, Unhashable#4?) null
  }
}
