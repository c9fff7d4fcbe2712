package dev.lintrace.e2e.targets;

import java.util.Map;
import org.apache.commons.collections4.map.StaticBucketMap;
import org.jctools.maps.NonBlockingHashMapLong;

/** Calls methods of every kind, on its own classes and on libraries'. */
public final class ApplicationCalls {
  interface Box<T> {
    T get();

    void set(T value);

    default T swap(T value) {
      T old = get();
      set(value);
      return old;
    }
  }

  static class Base {
    int value;

    public int inherited() {
      return value;
    }
  }

  static final class Cell extends Base implements Box<Integer> {
    Cell(int value) {
      this.value = value;
    }

    Cell(String text) {
      this(text.length());
    }

    @Override
    public Integer get() {
      return value;
    }

    @Override
    public synchronized void set(Integer next) {
      value = next;
    }

    double mix(long a, double b, char c, float d, byte e, boolean f) {
      return f ? a + b + d + e : c;
    }

    void copyTo(Cell other) {
      other.set(get()); // = set(9) void
    }

    @Override
    public String toString() {
      throw new AssertionError("the agent called toString");
    }
  }

  static final class Excluded {
    void run() {}
  }

  public static void main(String[] args) {
    Cell cell = new Cell(7);
    Box<Integer> box = cell;
    box.set(8); // = set(8) void
    box.swap(9); // = swap(9) 8
    cell.inherited(); // = inherited() 9
    cell.mix(1, 0.5, 'x', 2, (byte) -1, true); // = mix(1L, 0.5, 'x', 2.0F, -1B, true) 2.5
    cell.copyTo(new Cell("")); // = copyTo(Cell#1) void
    new Base().inherited();
    new Excluded().run();

    Map<String, Integer> buckets = new StaticBucketMap<>();
    buckets.putIfAbsent("a", 1); // = putIfAbsent(a, 1) null
    buckets.merge("a", 2, Integer::sum); // = merge(a, 2, fn) {1, 2: 3} 3

    NonBlockingHashMapLong<String> longs = new NonBlockingHashMapLong<>();
    longs.put(1L, "a"); // = put(1L, a) null
    Map<Long, String> boxed = longs;
    boxed.put(1L, "b"); // = put(1L, b) a
  }
}
