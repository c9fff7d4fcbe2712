package dev.lintrace.scheduler.controller;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a thread is in a local state that it was in before: at the same loop head of the
 * same activation, with the same live variables, and with no change to anything that it alone can
 * reach. Variables are compared, not hashed, so a bounded spin is never taken for an endless one.
 */
final class SpinLoopDetector {
  /** The most iterations after which a repetition is noticed. */
  private static final int MAX_PERIOD = 128;

  /** One arrival at a loop head. */
  static final class Visit {
    long hashHigh;
    long hashLow;

    /** The thread's reads, and its count of changes, when it was last here. */
    @Nullable ReadSet reads;

    long changes;

    private long activation;
    private int site;
    private int depth;

    /** The position of the first of the visits in a row to this head. */
    private int first;

    /** Where its variables begin and end. */
    private int from;

    private int to;

    /** Objects with a lower serial number existed. */
    private int objects;
  }

  private Visit[] visits = {};
  private int size;

  /** The variables of each visit, and then those of the loop head that is being reported. */
  private long[] bits = {};

  private @Nullable Object[] references = {};
  private int newVariables;

  void variable(long value, @Nullable Object reference) {
    int at = end() + newVariables++;
    if (at >= bits.length) {
      bits = Arrays.copyOf(bits, 2 * at + 16);
      references = Arrays.copyOf(references, bits.length);
    }
    bits[at] = value;
    references[at] = reference;
  }

  /** The earlier visit that this one repeats, or null. In that case, {@link #latest} is new. */
  @Nullable Visit arrive(int site, int depth, long activation, int objects) {
    int from = end();
    int count = newVariables;
    newVariables = 0;
    while (size > 0 && latest().depth >= depth && latest().activation != activation) {
      size--;
    }
    int last = size - 1;
    while (last >= 0 && visits[last].activation == activation && visits[last].site != site) {
      last = visits[last].first - 1;
    }
    int first = size;
    if (last >= 0 && visits[last].activation == activation) {
      // The visits to inner loops are dropped, as a repetition will show at this head too.
      size = last + 1;
      first = visits[last].first;
      for (int i = last; i >= Math.max(first, size - MAX_PERIOD); i--) {
        if (hasVariables(visits[i], from, count)) {
          size = i + 1;
          return visits[i];
        }
      }
      if (size - first == 2 * MAX_PERIOD) {
        size = first;
      }
    }
    Visit visit = push(from, count);
    visit.activation = activation;
    visit.site = site;
    visit.depth = depth;
    visit.first = first;
    visit.objects = objects;
    return null;
  }

  Visit latest() {
    return visits[size - 1];
  }

  /** A confined object has been changed or shared, so no state in which it existed comes back. */
  void changed(TrackedObject object) {
    while (size > 0 && latest().objects > object.serial) {
      size--;
    }
  }

  /** No earlier state comes back. */
  void forget() {
    size = 0;
  }

  private int end() {
    return size == 0 ? 0 : latest().to;
  }

  private boolean hasVariables(Visit visit, int from, int count) {
    for (int i = 0; i < count; i++) {
      int old = visit.from + i;
      if (bits[old] != bits[from + i] || references[old] != references[from + i]) {
        return false;
      }
    }
    return true;
  }

  private Visit push(int from, int count) {
    int start = end();
    if (start != from) {
      System.arraycopy(bits, from, bits, start, count);
      System.arraycopy(references, from, references, start, count);
    }
    if (size == visits.length) {
      visits = Arrays.copyOf(visits, 2 * size + 4);
    }
    if (visits[size] == null) {
      visits[size] = new Visit();
    }
    Visit visit = visits[size++];
    visit.from = start;
    visit.to = start + count;
    return visit;
  }
}
