package dev.lintrace.checker.analysis.memorymodel.partition;

import it.unimi.dsi.fastutil.longs.LongArraySet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;

/** The values that a location may hold while nobody writes it: a few, or all but a few. */
final class CandidateValues {
  private final LongSet listed;
  private final boolean allBut;

  private CandidateValues(LongSet listed, boolean allBut) {
    this.listed = listed;
    this.allBut = allBut;
  }

  static CandidateValues any() {
    return new CandidateValues(new LongOpenHashSet(0), true);
  }

  static CandidateValues only(long value) {
    return new CandidateValues(new LongArraySet(new long[] {value}), false);
  }

  static CandidateValues leftBy(List<EpochAccesses> writers) {
    LongSet values = new LongArraySet(writers.size());
    for (EpochAccesses writer : writers) {
      values.add(writer.lastWritten);
    }
    return new CandidateValues(values, false);
  }

  boolean isCertain() {
    return !allBut && listed.size() == 1;
  }

  boolean has(long value) {
    return listed.contains(value) != allBut;
  }

  /** Never rules out the last candidate, so that there always is one. */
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
