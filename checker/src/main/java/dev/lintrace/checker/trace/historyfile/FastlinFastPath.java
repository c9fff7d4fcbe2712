package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.history.History;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads, without making an object, the lines of a fastlin log that repeat an earlier one with other
 * numbers. It refuses nothing: a line that is new or unusual is left to {@link FastlinFormat}.
 */
final class FastlinFastPath {
  /** So many always fit in a {@link History}'s cell. */
  private static final int MOST_DIGITS = 18;

  private record Template(String method, boolean empty, int row) {}

  private final History history;
  private final List<Template> templates = new ArrayList<>();
  private char[] chars = {};
  private int at;
  private int limit;

  // The line that was looked at last. Its other fields mean something only if it is plain.
  private boolean plain;
  private int methodFrom;
  private int methodTo;
  private long value;

  FastlinFastPath(History history) {
    this.history = history;
  }

  /** Adds the line's call to the history, or else returns false. */
  boolean add(CharBuffer line) {
    chars = line.array();
    at = line.position();
    limit = line.limit();
    methodFrom = at;
    while (at < limit && chars[at] > ' ') {
      at++;
    }
    methodTo = at;
    plain = true;
    value = number();
    long start = number();
    long end = number();
    skipBlanks();
    plain &= at == limit && start <= end && methodTo > methodFrom;
    for (int i = 0; plain && i < templates.size(); i++) {
      Template known = templates.get(i);
      if (known.empty == (value == FastlinFormat.EMPTY) && isMethod(known.method)) {
        history.addLike(known.row, value, start, end);
        return true;
      }
    }
    return false;
  }

  /** Says that the line which was not added here has become the history's last call. */
  void learn() {
    if (plain) {
      String method = new String(chars, methodFrom, methodTo - methodFrom);
      templates.add(new Template(method, value == FastlinFormat.EMPTY, history.size() - 1));
    }
  }

  private boolean isMethod(String method) {
    if (method.length() != methodTo - methodFrom) {
      return false;
    }
    int same = 0;
    while (same < method.length() && method.charAt(same) == chars[methodFrom + same]) {
      same++;
    }
    return same == method.length();
  }

  private long number() {
    plain &= skipBlanks();
    boolean negative = at < limit && chars[at] == '-';
    int from = negative ? at + 1 : at;
    int to = from;
    long number = 0;
    for (; to < limit && chars[to] >= '0' && chars[to] <= '9'; to++) {
      number = 10 * number + (chars[to] - '0');
    }
    at = to;
    plain &= to > from && to - from <= MOST_DIGITS;
    return negative ? -number : number;
  }

  /** False if there are none. */
  private boolean skipBlanks() {
    int from = at;
    while (at < limit && (chars[at] == ' ' || chars[at] == '\t')) {
      at++;
    }
    return at > from;
  }
}
