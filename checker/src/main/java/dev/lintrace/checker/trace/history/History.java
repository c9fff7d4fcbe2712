package dev.lintrace.checker.trace.history;

import dev.lintrace.checker.result.value.Site;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The calls on one object, in any order. A call is a row of five longs, so that millions fit in a
 * small heap; {@link #get} makes an {@link Operation} of it. Calls can be added, but not changed.
 */
public final class History extends AbstractList<Operation> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  private static final int START = 0;
  private static final int END = 1;
  static final int SHAPE = 2;
  static final int ARGS = 3;
  static final int RESULT = 4;
  private static final int WIDTH = 5;

  /**
   * Rows lie in pages, so that growing never holds two copies of a long history. A page is just
   * under 4 MB: it fills whole regions of the default collector, which then never copies it.
   */
  private static final int PAGE_ROWS = ((4 << 20) - 64) / (WIDTH * Long.BYTES);

  /** Sharing shapes pays only once they repeat. */
  private static final int UNSHARED_ROWS = 16;

  /** What many calls have in common. The outcome is null for a call that returned a value. */
  private record Shape(
      long thread, Method method, @Nullable Site site, int arity, @Nullable Outcome outcome)
      implements Serializable {
    // A record's own equals and hashCode are slow until the JIT has compiled them.
    @Override
    public boolean equals(Object other) {
      return other instanceof Shape shape
          && thread == shape.thread
          && arity == shape.arity
          && method.equals(shape.method)
          && Objects.equals(site, shape.site)
          && Objects.equals(outcome, shape.outcome);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * method.hashCode() + Objects.hashCode(site)) + Long.hashCode(thread);
    }
  }

  /** The arguments of a call that do not fit in one packed value. */
  private record BoxedArguments(List<@Nullable Object> args, List<CallbackRun> callbacks)
      implements Serializable {}

  private final List<Shape> shapes = new ArrayList<>();
  private final Map<Shape, Integer> shapeIndex = new HashMap<>();
  private final ValuePacker values = new ValuePacker();
  private long[][] pages = {new long[4 * WIDTH]};
  private int size;
  private boolean threadsUnknown;

  // Worked out when first asked for, and again if calls have been added since.
  private volatile int[] rowsByStart = {};
  private volatile int[] assignedThreads = {};

  public static History of(Iterable<Operation> operations) {
    History history = new History();
    operations.forEach(history::add);
    return history;
  }

  @Override
  public boolean add(Operation call) {
    long[] page = pageWithRoom();
    int at = size % PAGE_ROWS * WIDTH;
    int arity = call.args().size();
    Outcome valueless = call.outcome();
    if (valueless instanceof Outcome.Returned returned) {
      page[at + RESULT] = values.pack(returned.value());
      valueless = null;
    }
    if (arity > 1 || !call.callbacks().isEmpty()) {
      page[at + ARGS] = values.pack(new BoxedArguments(call.args(), call.callbacks()));
    } else if (arity == 1) {
      page[at + ARGS] = values.pack(call.arg(0));
    }
    page[at + START] = call.start();
    page[at + END] = call.end();
    page[at + SHAPE] =
        number(new Shape(call.thread(), call.method(), call.site(), arity, valueless));
    size++;
    return true;
  }

  /**
   * Adds a call that differs from an earlier one only in its timestamps and its number, and makes
   * no object for it. Both calls must have returned.
   *
   * @param number takes the place of that call's one argument or result that is a whole number of
   *     at most 60 bits, if it has any; as an Integer where one can hold it
   */
  public void addLike(int row, long number, long start, long end) {
    if (end < start || end == Operation.NEVER) {
      throw new IllegalArgumentException("no call returns from " + start + " to " + end);
    }
    long[] like = pages[row / PAGE_ROWS];
    int from = row % PAGE_ROWS * WIDTH;
    long[] page = pageWithRoom();
    int at = size % PAGE_ROWS * WIDTH;
    page[at + START] = start;
    page[at + END] = end;
    page[at + SHAPE] = like[from + SHAPE];
    page[at + ARGS] = values.renumber(like[from + ARGS], number);
    page[at + RESULT] = values.renumber(like[from + RESULT], number);
    size++;
  }

  /** Says that the calls' threads are not known, so that {@link #get} is to make some up. */
  public void markThreadsUnknown() {
    threadsUnknown = true;
  }

  @Override
  public Operation get(int row) {
    Objects.checkIndex(row, size);
    if (threadsUnknown && assignedThreads.length != size) {
      assignedThreads = ThreadAssignment.assign(this);
    }
    return call(
        row, threadsUnknown ? assignedThreads[row] : shapes.get((int) cell(row, SHAPE)).thread());
  }

  Operation call(int row, long thread) {
    Shape shape = shapes.get((int) cell(row, SHAPE));
    Object packedArgs = values.unpack(cell(row, ARGS));
    List<@Nullable Object> args = List.of();
    List<CallbackRun> callbacks = List.of();
    if (packedArgs instanceof BoxedArguments boxed) {
      args = boxed.args();
      callbacks = boxed.callbacks();
    } else if (shape.arity() == 1) {
      args = Collections.singletonList(packedArgs);
    }
    Outcome outcome = shape.outcome();
    if (outcome == null) {
      outcome = new Outcome.Returned(values.unpack(cell(row, RESULT)));
    }
    return new Operation(
        thread, shape.method(), args, outcome, start(row), end(row), shape.site(), callbacks);
  }

  @Override
  public int size() {
    return size;
  }

  public long start(int row) {
    return cell(row, START);
  }

  public long end(int row) {
    return cell(row, END);
  }

  /** The rows by start, and then by row. The array is shared, and must not be changed. */
  public int[] rowsByStart() {
    if (rowsByStart.length != size) {
      long[] starts = new long[size];
      for (int row = 0; row < size; row++) {
        starts[row] = start(row);
      }
      rowsByStart = IndexSort.order(starts);
    }
    return rowsByStart;
  }

  int shapeCount() {
    return shapes.size();
  }

  long cell(int row, int column) {
    return pages[row / PAGE_ROWS][row % PAGE_ROWS * WIDTH + column];
  }

  private int number(Shape shape) {
    if (size >= UNSHARED_ROWS) {
      Integer known = shapeIndex.putIfAbsent(shape, shapes.size());
      if (known != null) {
        return known;
      }
    }
    shapes.add(shape);
    return shapes.size() - 1;
  }

  private long[] pageWithRoom() {
    int page = size / PAGE_ROWS;
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, page * 2);
    }
    if (pages[page] == null) {
      pages[page] = new long[PAGE_ROWS * WIDTH];
    } else if (page == 0 && size * WIDTH == pages[0].length) {
      pages[0] = Arrays.copyOf(pages[0], Math.min(2 * size, PAGE_ROWS) * WIDTH);
    }
    return pages[page];
  }
}
