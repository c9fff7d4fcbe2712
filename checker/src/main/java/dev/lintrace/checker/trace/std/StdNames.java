package dev.lintrace.checker.trace.std;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.EventNames;
import java.io.Serializable;
import java.util.List;

/**
 * Numbers the names in a file, and gives them back. Files have millions of names such as {@code
 * V1234[5]}, so those are not stored: the first number in a name is its owner, and the rest, which
 * repeats, is its slot.
 */
final class StdNames implements EventNames, Serializable {
  private static final long serialVersionUID = 1;

  /** Stands for the number in the rest of a name. No name can hold it. */
  private static final char NUMBER = '|';

  private static final int OWNER_DIGITS = 18;
  private static final int PLACE_DIGITS = 9;

  private final WordTable threads = new WordTable();
  private final WordTable patterns = new WordTable();
  private final WordTable places = new WordTable();
  private long owner;

  int thread(char[] chars, int from, int to) {
    return threads.number(chars, from, to);
  }

  @Override
  public String thread(int thread) {
    return threads.word(thread);
  }

  /** Overwrites the name. A lock and a variable of one name get different slots. */
  int slot(char[] chars, int from, int to, boolean isLock) {
    int start = from;
    while (start < to && (chars[start] == '0' || !isDigit(chars[start]))) {
      start++;
    }
    int end = start;
    owner = 0;
    while (end < to && end - start < OWNER_DIGITS && isDigit(chars[end])) {
      owner = 10 * owner + (chars[end++] - '0');
    }
    int patternEnd = to;
    if (end > start) {
      chars[start] = NUMBER;
      System.arraycopy(chars, end, chars, start + 1, to - end);
      patternEnd -= end - start - 1;
    }
    return patterns.number(chars, from, patternEnd) << 1 | (isLock ? 1 : 0);
  }

  /** Of the name that {@link #slot} took last. */
  long owner() {
    return owner;
  }

  /** A plain number stands for itself, and any other text is numbered below zero. */
  int place(char[] chars, int from, int to) {
    boolean plain =
        to > from && to - from <= PLACE_DIGITS && (chars[from] != '0' || to == from + 1);
    int number = 0;
    for (int i = from; plain && i < to; i++) {
      plain = isDigit(chars[i]);
      number = 10 * number + (chars[i] - '0');
    }
    return plain ? number : ~places.number(chars, from, to);
  }

  @Override
  public String method(int method) {
    return "transaction";
  }

  @Override
  public String location(long owner, int slot, int place) {
    return patterns.word(slot >> 1).replace(String.valueOf(NUMBER), Long.toString(owner));
  }

  @Override
  public List<Site> stack(int place) {
    String text = place >= 0 ? Integer.toString(place) : places.word(~place);
    return List.of(Site.labelled(text));
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
