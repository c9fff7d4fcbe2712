package dev.lintrace.checker.history;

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
public final class History extends AbstractList<Operation> implements RandomAccess {
  private static final int START = 0;
  private static final int END = 1;
  private static final int SHAPE = 2;
  private static final int ARGS = 3;
  private static final int RESULT = 4;
  private static final int WIDTH = 5;

  // Rows lie in pages, so that growing never holds two copies of a long history.
  private static final int PAGE_BITS = 12;
  private static final int PAGE_ROWS = 1 << PAGE_BITS;

  /** Sharing shapes pays only once they repeat. */
  private static final int UNSHARED_ROWS = 16;

  /** What many calls have in common. The outcome is null for a call that returned a value. */
  private record Shape(
      long thread, Method method, @Nullable Site site, int arity, @Nullable Outcome outcome) {}

  /** The arguments of a call that do not fit in one packed value. */
  private record Wide(List<@Nullable Object> args, List<Callback> callbacks) {}

  private final List<Shape> shapes = new ArrayList<>();
  private final Map<Shape, Integer> shapeIndex = new HashMap<>();
  private final ValuePacker values = new ValuePacker();
  private long[][] pages = {new long[4 * WIDTH]};
  private int size;

  public static History of(Iterable<Operation> operations) {
    History history = new History();
    operations.forEach(history::add);
    return history;
  }

  @Override
  public boolean add(Operation call) {
    long[] page = pageWithRoom();
    int at = (size & (PAGE_ROWS - 1)) * WIDTH;
    int arity = call.args().size();
    Outcome valueless = call.outcome();
    if (valueless instanceof Outcome.Returned returned) {
      page[at + RESULT] = values.pack(returned.value());
      valueless = null;
    }
    if (arity > 1 || !call.callbacks().isEmpty()) {
      page[at + ARGS] = values.pack(new Wide(call.args(), call.callbacks()));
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

  @Override
  public Operation get(int row) {
    Objects.checkIndex(row, size);
    Shape shape = shapes.get((int) cell(row, SHAPE));
    Object packedArgs = values.unpack(cell(row, ARGS));
    List<@Nullable Object> args = List.of();
    List<Callback> callbacks = List.of();
    if (packedArgs instanceof Wide wide) {
      args = wide.args();
      callbacks = wide.callbacks();
    } else if (shape.arity() == 1) {
      args = Collections.singletonList(packedArgs);
    }
    Outcome outcome = shape.outcome();
    if (outcome == null) {
      outcome = new Outcome.Returned(values.unpack(cell(row, RESULT)));
    }
    return new Operation(
        shape.thread(),
        shape.method(),
        args,
        outcome,
        start(row),
        end(row),
        shape.site(),
        callbacks);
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

  private long cell(int row, int column) {
    return pages[row >>> PAGE_BITS][(row & (PAGE_ROWS - 1)) * WIDTH + column];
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
    int page = size >>> PAGE_BITS;
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, page * 2);
    }
    if (pages[page] == null) {
      pages[page] = new long[PAGE_ROWS * WIDTH];
    } else if (page == 0 && size * WIDTH == pages[0].length) {
      pages[0] = Arrays.copyOf(pages[0], size * WIDTH * 2);
    }
    return pages[page];
  }
}
