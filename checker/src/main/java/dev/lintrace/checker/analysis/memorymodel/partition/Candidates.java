package dev.lintrace.checker.analysis.memorymodel.partition;

import it.unimi.dsi.fastutil.longs.LongArraySet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;

/** The values that a location may hold while nobody writes it: a few, or all but a few. */
final class Candidates {
  private final LongSet listed;
  private final boolean allBut;

  private Candidates(LongSet listed, boolean allBut) {
    this.listed = listed;
    this.allBut = allBut;
  }

  static Candidates any() {
    return new Candidates(new LongOpenHashSet(0), true);
  }

  static Candidates only(long value) {
    return new Candidates(new LongArraySet(new long[] {value}), false);
  }

  static Candidates leftBy(List<Touch> writers) {
    LongSet values = new LongArraySet(writers.size());
    for (Touch writer : writers) {
      values.add(writer.lastWritten);
    }
    return new Candidates(values, false);
  }

  boolean isCertain() {
    return !allBut && listed.size() == 1;
  }

  boolean has(long value) {
    return listed.contains(value) != allBut;
  }

  /** Keeps the last one all the same, so that there always is one. */
  void ruleOut(long value) {
    if (allBut) {
      listed.add(value);
    } else if (listed.size() > 1) {
      listed.remove(value);
    }
  }

  long some() {
    if (!allBut) {
      return listed.iterator().nextLong();
    }
    long value = 0;
    while (listed.contains(value)) {
      value++;
    }
    return value;
  }
}
