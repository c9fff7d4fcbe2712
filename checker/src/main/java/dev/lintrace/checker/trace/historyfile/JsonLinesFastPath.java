package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes the entries of JSON Lines that repeat an earlier call with other numbers, and spares them
 * the map and the {@link Operation}. It refuses nothing: all else is left to {@link
 * CallEntryReader}.
 */
final class JsonLinesFastPath {
  private static final List<String> KEYS =
      List.of("thread", "op", "args", "result", "call", "return");
  private static final int THREAD = 0;
  private static final int OP = 1;
  private static final int ARGS = 2;
  private static final int RESULT = 3;
  private static final int CALL = 4;
  private static final int RETURN = 5;

  private static final int MOST_TEMPLATES = 4096;
  private static final Object MISSING = new Object();

  /** The kinds of results. */
  private enum ResultKind {
    NONE,
    NULL,
    FALSE,
    TRUE,
    NUMBER
  }

  private final HistoryCollector collector;
  private final @Nullable Object[] values = new Object[KEYS.size()];

  /** By name, thread and {@link #pattern}: the row of an earlier call plus one. */
  private final Map<@Nullable Object, Map<@Nullable Object, int[]>> templates = new HashMap<>();

  private int learnt;
  private @Nullable History history;

  JsonLinesFastPath(HistoryCollector collector) {
    this.collector = collector;
  }

  void beginEntry() {
    Arrays.fill(values, MISSING);
  }

  /** The place for this key's value; negative if the key is of no plain call, or came before. */
  int slot(String key) {
    int slot = KEYS.indexOf(key);
    return slot >= 0 && values[slot] == MISSING ? slot : -1;
  }

  void put(int slot, @Nullable Object value) {
    values[slot] = value;
  }

  /** What was put for this entry. */
  Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int slot = 0; slot < values.length; slot++) {
      if (values[slot] != MISSING) {
        fields.put(KEYS.get(slot), values[slot]);
      }
    }
    return fields;
  }

  /** Adds the call of an entry that has no other fields, or else returns false. */
  boolean add() {
    int pattern = pattern();
    int[] rows = templates.getOrDefault(values[OP], Map.of()).get(thread());
    if (pattern < 0 || rows == null || rows[pattern] == 0 || history == null) {
      return false;
    }
    Object number = argument() == MISSING ? values[RESULT] : argument();
    history.addLike(rows[pattern] - 1, whole(number), whole(values[CALL]), whole(values[RETURN]));
    return true;
  }

  /** Says that the entry which was not added here has become its object's last call. */
  void learn() {
    int pattern = pattern();
    if (pattern >= 0 && learnt < MOST_TEMPLATES) {
      learnt++;
      history = collector.object(null).history;
      templates.computeIfAbsent(values[OP], op -> new HashMap<>())
              .computeIfAbsent(thread(), thread -> new int[2 * ResultKind.values().length])[
              pattern] =
          history.size();
    }
  }

  /** Under another model, each kind of call must be tried again. */
  void forget() {
    templates.clear();
  }

  private Object thread() {
    Object thread = values[THREAD];
    return thread == null ? MISSING : thread;
  }

  /** Negative unless the call returned, and has no value but null, booleans and one number. */
  @SuppressWarnings("EnumOrdinal") // An index into a table in memory.
  private int pattern() {
    ResultKind kind = kindOf(values[RESULT]);
    if (kind == null
        || !isSmall(values[CALL])
        || !isSmall(values[RETURN])
        || whole(values[RETURN]) < whole(values[CALL])) {
      return -1;
    }
    if (argument() == MISSING) {
      return 2 * kind.ordinal();
    }
    return isSmall(argument()) && kind != ResultKind.NUMBER ? 2 * kind.ordinal() + 1 : -1;
  }

  /** Null if there are several, or they are no list. */
  private @Nullable Object argument() {
    if (values[ARGS] instanceof List<?> args && args.size() <= 1) {
      return args.isEmpty() ? MISSING : args.get(0);
    }
    return values[ARGS] == MISSING ? MISSING : null;
  }

  private static @Nullable ResultKind kindOf(@Nullable Object result) {
    if (result instanceof Boolean yes) {
      return yes ? ResultKind.TRUE : ResultKind.FALSE;
    }
    if (result == null || result == MISSING) {
      return result == null ? ResultKind.NULL : ResultKind.NONE;
    }
    return isSmall(result) ? ResultKind.NUMBER : null;
  }

  /** Whether it is a whole number of at most 60 bits, as {@link History#addLike} needs. */
  private static boolean isSmall(@Nullable Object value) {
    return value instanceof Integer || (value instanceof Long it && it << 4 >> 4 == it);
  }

  private static long whole(@Nullable Object value) {
    return value instanceof Number number ? number.longValue() : 0;
  }
}
