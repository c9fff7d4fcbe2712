package dev.lintrace.explorer.specimens;

import static dev.lintrace.explorer.specimens.Explored.How.EACH_REDUCTION;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Fields, atomics, escapes and invariants. */
public final class MemorySpecimens {
  private MemorySpecimens() {}

  @Explored(
      client = "racy | racy",
      ends = {"0 | 0", "0 | 1", "1 | 0"})
  @Explored(
      client = "locked | locked",
      ends = {"0 | 1", "1 | 0"})
  @Explored(
      client = "swapped | swapped",
      ends = {"0 | 1", "1 | 0"})
  @Explored(
      client = "locked fail | locked",
      ends = {"0 IllegalStateException | 1", "1 IllegalStateException | 0"})
  public static class Counter {
    private final AtomicInteger atomic = new AtomicInteger();
    private int count;

    public int racy() {
      return count++;
    }

    public synchronized int locked() {
      synchronized (this) {
        return count++;
      }
    }

    public synchronized void fail() {
      throw new IllegalStateException();
    }

    public int swapped() {
      while (true) {
        int old = atomic.get();
        if (atomic.compareAndSet(old, old + 1)) {
          return old;
        }
      }
    }
  }

  @Explored(
      client = "early | read",
      ends = {"null | -1", "null | 0", "null | 7"})
  @Explored(
      client = "late | read",
      ends = {"null | -1", "null | 7"})
  @Explored(
      client = "copied | read",
      ends = {"null | -1", "null | 0", "null | 7"})
  public static class Publication {
    private int[][] shared;

    public void early() {
      int[] inner = new int[1];
      shared = new int[][] {inner};
      inner[0] = 7;
    }

    public void late() {
      shared = new int[][] {{7}};
    }

    public void copied() {
      int[] inner = new int[1];
      shared = Arrays.copyOf(new int[][] {inner}, 2).clone();
      inner[0] = 7;
    }

    public int read() {
      int[][] seen = shared;
      return seen == null ? -1 : seen[0][0];
    }
  }

  /**
   * Two constants that look alike. The first client reaches them by a choice that no reported read
   * shows, and the second needs their names to differ.
   */
  @Explored(client = "offer mark | flip", ends = "null null | null")
  @Explored(
      client = "first | second isFirst",
      ends = {"null | null false", "null | null true"})
  public static class Sentinels {
    private static final Object FIRST = new Object();
    private static final Object SECOND = new Object();

    private record Choice(boolean isFirst) {}

    private boolean flag;
    private Choice choice;
    private Object marked;

    public void offer() {
      choice = new Choice(flag);
    }

    public void flip() {
      flag = true;
    }

    public void mark() {
      marked = choice.isFirst() ? FIRST : SECOND;
    }

    public void first() {
      flip();
      marked = FIRST;
      flip();
    }

    public void second() {
      flip();
      marked = SECOND;
      flip();
    }

    public boolean isFirst() {
      return marked == FIRST;
    }
  }

  /** The first execution alone initializes the class, in the middle of a read. */
  @Explored(client = "read | read", ends = "5 | 5")
  public static class Late {
    private static final class Holder {
      static int value = Integer.parseInt("5");
    }

    public int read() {
      return Holder.value;
    }
  }

  /** Equal boxes are not the same to a compare-and-set. */
  @Explored(
      client = "renew | swap",
      ends = {"null | false", "null | true"})
  public static class Boxes {
    private final AtomicReference<Integer> box = new AtomicReference<>(1000);

    public void renew() {
      box.set(1000);
    }

    public boolean swap() {
      return box.compareAndSet(box.get(), 1);
    }
  }

  /** What one call has read lives on, in a thread-local or in an array that it filled alone. */
  @Explored(
      client = "keep give | set",
      ends = {"null 0 | null", "null 1 | null"})
  @Explored(
      client = "wrap unwrap | set",
      ends = {"null 0 | null", "null 1 | null"})
  public static class Remembering {
    private final ThreadLocal<Integer> kept = ThreadLocal.withInitial(() -> 0);
    private int[] wrapped;
    private int value;

    public void keep() {
      kept.set(kept.get() + value);
    }

    public void wrap() {
      wrapped = new int[] {value};
    }

    public int unwrap() {
      return wrapped[0];
    }

    public int give() {
      value = 1;
      return kept.get();
    }

    /** It takes several steps, so the history does not tell what an overlapping call has read. */
    public void set() {
      value = 0;
      value = 1;
      value = 1;
    }
  }

  @Explored(
      client = "a | b text",
      ends = {"null | null ab", "null | null b", "null | null ba"})
  public static class Text {
    private final StringBuffer text = new StringBuffer();

    public void a() {
      text.append('a');
    }

    public void b() {
      text.append('b');
    }

    public String text() {
      return text.toString();
    }
  }

  @Explored(
      client = "push | push",
      how = EACH_REDUCTION,
      ends = {"1 | 1", "1 | 2", "2 | 1", "2 | 2"})
  @Explored(client = "offer poll | offer poll", how = EACH_REDUCTION, ends = "true 1 | true 1")
  @Explored(
      client = "put | put",
      how = EACH_REDUCTION,
      ends = {"1 | null", "null | 1"})
  public static class Collections {
    private final ArrayDeque<Integer> racy = new ArrayDeque<>();
    private final ConcurrentLinkedQueue<Integer> queue = new ConcurrentLinkedQueue<>();
    private final ConcurrentHashMap<Object, Integer> map = new ConcurrentHashMap<>();

    public int push() {
      racy.addLast(1);
      return racy.size();
    }

    public boolean offer() {
      return queue.offer(1);
    }

    public Integer poll() {
      return queue.poll();
    }

    public Integer put() {
      return map.put(this, 1);
    }
  }

  @Explored(
      client = "racy | racy",
      ends = {"broken", "null | null"})
  @Explored(client = "locked looks | locked", ends = "null 0 | null")
  public static class Pair {
    private int left;
    private int right;
    private int looks;

    public void racy() {
      left++;
      right++;
    }

    public synchronized void locked() {
      racy();
    }

    public int looks() {
      return looks;
    }

    public boolean holds() {
      looks++;
      return left == right;
    }
  }

  /** Random clients of it are held against every schedule. */
  public static class Medley {
    private static final class Node {
      final int key;
      int value;
      Node next;

      Node(int key) {
        this.key = key;
      }
    }

    private final AtomicInteger atomic = new AtomicInteger();
    private final ThreadLocal<int[]> own = ThreadLocal.withInitial(() -> new int[1]);
    private Node head = new Node(5);
    private int plain;

    public void write() {
      plain = 1;
      plain = 0;
    }

    public void add() {
      plain += 2;
    }

    public int read() {
      return plain;
    }

    public boolean swap() {
      return atomic.compareAndSet(0, plain);
    }

    public void push() {
      Node node = new Node(plain);
      node.next = head;
      head = node;
    }

    public int pop() {
      Node node = head;
      head = new Node(0);
      return node.key + node.value;
    }

    public void touch() {
      head.value = 3;
    }

    public synchronized int take() {
      return atomic.getAndSet(0);
    }

    public void keep() {
      own.get()[0] = plain;
    }

    public void give() {
      plain = own.get()[0];
    }

    public int hash() {
      return head.hashCode() & 3;
    }
  }
}
