package dev.lintrace.checker.trace.std;

import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads lines of the form {@code thread|event|location} in place, without a string for each. */
final class StdParser {
  // The commonest first. The last two, a request for a lock and a branch, order nothing.
  private static final String[] WORDS = {
    "r", "w", "begin", "end", "acq", "rel", "fork", "join", "req", "branch"
  };
  private static final EventKind[] KINDS = {
    EventKind.READ,
    EventKind.WRITE,
    EventKind.BEGIN,
    EventKind.END,
    EventKind.ACQUIRE,
    EventKind.RELEASE,
    EventKind.FORK,
    EventKind.JOIN
  };

  private final StdNames names;
  private final EventSink sink;
  private final IntArrayList depths = new IntArrayList();
  private char[] chars = new char[1 << 16];
  private long line;

  StdParser(StdNames names, EventSink sink) {
    this.names = names;
    this.sink = sink;
  }

  void read(TextFileReader text) throws IOException {
    int held = 0;
    for (int count; (count = text.read(chars, held, chars.length - held)) >= 0; ) {
      int end = held + count;
      int from = 0;
      for (int to = find('\n', held, end); to < end; to = find('\n', from, end)) {
        line(from, to);
        from = to + 1;
      }
      if (from > 0) {
        text.entryEnded();
      }
      held = end - from;
      System.arraycopy(chars, from, chars, 0, held);
      if (held == chars.length) {
        chars = Arrays.copyOf(chars, 2 * held);
      }
    }
    line(0, held);
  }

  private void line(int start, int end) throws MalformedTextException {
    line++;
    int from = skipBlanks(start, end);
    if (from == end || chars[from] == '#') {
      return;
    }
    int first = find('|', from, end);
    int second = find('|', Math.min(first + 1, end), end);
    if (second == end || first == from) {
      throw broken("expected thread|event|location, but found", from, end);
    }
    int thread = names.thread(chars, from, dropBlanks(from, first));
    int placeFrom = skipBlanks(second + 1, end);
    int place = names.place(chars, placeFrom, dropBlanks(placeFrom, end));
    int eventFrom = skipBlanks(first + 1, second);
    event(thread, eventFrom, dropBlanks(eventFrom, second), place);
  }

  private void event(int thread, int from, int to, int place) throws MalformedTextException {
    int bracket = find('(', from, to);
    EventKind kind = kind(from, dropBlanks(from, bracket));
    if (bracket < to && chars[to - 1] != ')') {
      throw broken("no closing bracket in", from, to);
    }
    if (kind == null || kind == EventKind.BEGIN || kind == EventKind.END) {
      nest(kind, thread, place);
      return;
    }
    int nameFrom = bracket == to ? to : skipBlanks(bracket + 1, to - 1);
    int nameTo = bracket == to ? to : dropBlanks(nameFrom, to - 1);
    if (nameFrom == nameTo) {
      throw broken("no name in brackets after", from, bracket);
    }
    if (kind.isOnThread()) {
      sink.access(thread, kind, AccessMode.NONE, names.thread(chars, nameFrom, nameTo), 0, place);
    } else {
      int slot = names.slot(chars, nameFrom, nameTo, kind.isLock());
      sink.access(thread, kind, AccessMode.NONE, names.owner(), slot, place);
    }
  }

  private void nest(@Nullable EventKind kind, int thread, int place) throws MalformedTextException {
    while (depths.size() <= thread) {
      depths.add(0);
    }
    int depth = depths.getInt(thread);
    if (kind == EventKind.BEGIN) {
      depths.set(thread, depth + 1);
      sink.begin(thread, 0, line, 0, place);
    } else if (kind == EventKind.END) {
      if (depth == 0) {
        String name = MalformedTextException.quote(names.thread(thread));
        throw new MalformedTextException(line, "an end without a begin in thread " + name);
      }
      depths.set(thread, depth - 1);
      sink.end(thread);
    }
  }

  /** Null for an event that orders nothing. */
  private @Nullable EventKind kind(int from, int to) throws MalformedTextException {
    for (int i = 0; i < WORDS.length; i++) {
      if (WordTable.matches(WORDS[i], chars, from, to)) {
        return i < KINDS.length ? KINDS[i] : null;
      }
    }
    throw broken("expected r, w, acq, rel, fork, join, begin or end, but found", from, to);
  }

  private int find(char wanted, int from, int to) {
    int at = from;
    while (at < to && chars[at] != wanted) {
      at++;
    }
    return at;
  }

  private int skipBlanks(int from, int to) {
    int at = from;
    while (at < to && isBlank(chars[at])) {
      at++;
    }
    return at;
  }

  private int dropBlanks(int from, int to) {
    int at = to;
    while (at > from && isBlank(chars[at - 1])) {
      at--;
    }
    return at;
  }

  /** Also those that a word processor leaves, which would make two names of one. */
  private static boolean isBlank(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0x200B));
  }

  private MalformedTextException broken(String cause, int from, int to) {
    return new MalformedTextException(
        line, cause + " " + MalformedTextException.quote(new String(chars, from, to - from)));
  }
}
