package dev.lintrace.checker.trace.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A long history as a few kinds of calls, with no object for a call. Calls of one kind differ only
 * in their threads, sites and timestamps, and in one whole number, which is the argument or the
 * result. Calls are counted here in the order of their starts.
 */
public final class ColumnarHistory {
  private static final int MOST_KINDS = Byte.MAX_VALUE;

  /** A value is null, false, true or a number. */
  private static final int SORTS = 4;

  private static final int NUMBER = 3;

  private final History history;
  private final int[] rows;
  private final byte[] kinds;
  private final List<Operation> examples = new ArrayList<>();
  private final int[] sortsOfExample = new int[MOST_KINDS];

  /** By a row's shape and the sorts of its values: its kind plus one, once that is known. */
  private final byte[] known;

  /** The {@link ValuePacker#families} that all numbers so far belong to. */
  private int families = -1;

  private ColumnarHistory(History history) {
    this.history = history;
    rows = history.rowsByStart();
    kinds = new byte[rows.length];
    known = new byte[history.shapeCount() * SORTS * SORTS];
  }

  /**
   * Null if the calls are not of this sort, or one of their kinds is not accepted.
   *
   * @param accepted is shown the first call of each kind, in the order of the kinds' numbers
   */
  public static @Nullable ColumnarHistory of(History history, Predicate<Operation> accepted) {
    if (history.shapeCount() > Integer.MAX_VALUE / (SORTS * SORTS)) {
      return null;
    }
    ColumnarHistory columns = new ColumnarHistory(history);
    for (int call = 0; call < columns.size(); call++) {
      if (!columns.enter(call, accepted)) {
        return null;
      }
    }
    return columns;
  }

  public int size() {
    return rows.length;
  }

  public int kind(int call) {
    return kinds[call];
  }

  public long start(int call) {
    return history.start(rows[call]);
  }

  public long end(int call) {
    return history.end(rows[call]);
  }

  /** For each call that has a number, a long that compares as that number does. */
  public long[] numbers() {
    long[] numbers = new long[size()];
    for (int call = 0; call < numbers.length; call++) {
      numbers[call] = ValuePacker.payload(packedNumber(rows[call]));
    }
    return numbers;
  }

  private long packedNumber(int row) {
    long argument = history.cell(row, History.ARGS);
    return ValuePacker.isNumber(argument) ? argument : history.cell(row, History.RESULT);
  }

  private boolean enter(int call, Predicate<Operation> accepted) {
    int row = rows[call];
    long argument = history.cell(row, History.ARGS);
    long result = history.cell(row, History.RESULT);
    int sorts = sort(argument) * SORTS + sort(result);
    if (ValuePacker.isKept(argument)
        || ValuePacker.isKept(result)
        || sorts == NUMBER * SORTS + NUMBER) {
      return false;
    }
    int slot = (int) history.cell(row, History.SHAPE) * SORTS * SORTS + sorts;
    if (known[slot] == 0) {
      known[slot] = (byte) (kindOf(history.call(row, 0), sorts, accepted) + 1);
    }
    kinds[call] = (byte) (known[slot] - 1);
    return kinds[call] >= 0 && families != 0;
  }

  /** Also notes a number's families. */
  private int sort(long packed) {
    if (ValuePacker.isNumber(packed)) {
      families &= ValuePacker.families(packed);
      return NUMBER;
    }
    return packed == 0 ? 0 : 1 + ((int) ValuePacker.payload(packed) & 1);
  }

  /** Negative if the call is of a new kind that cannot be taken. */
  private int kindOf(Operation call, int sorts, Predicate<Operation> accepted) {
    for (int kind = 0; kind < examples.size(); kind++) {
      if (sortsOfExample[kind] == sorts && areAlike(examples.get(kind), call)) {
        return kind;
      }
    }
    if (examples.size() == MOST_KINDS || !accepted.test(call)) {
      return -1;
    }
    sortsOfExample[examples.size()] = sorts;
    examples.add(call);
    return examples.size() - 1;
  }

  private static boolean areAlike(Operation one, Operation other) {
    return one.name().equals(other.name())
        && Objects.equals(one.method().descriptor(), other.method().descriptor())
        && one.args().size() == other.args().size()
        && (one.outcome() instanceof Outcome.Threw
            ? one.outcome().equals(other.outcome())
            : one.outcome().getClass() == other.outcome().getClass());
  }
}
