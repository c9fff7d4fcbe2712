package dev.lintrace.checker.trace.history;

import java.io.Serializable;
import java.util.List;

/**
 * The calls on one object, cut by their starts into segments, so that a history need not fit the
 * heap. Any thread may fetch any segment, and gets the same calls each time.
 */
public interface SegmentedHistory {
  /** An upper bound on the number of calls. */
  long calls();

  /** The number of segments: one for a history that is in memory. */
  int count();

  /** In any order. Each began later than all calls of the segments before. */
  List<Operation> get(int index);

  /** All of them in memory. It fails if they cannot fit. */
  History whole();

  /** A history that is in memory. */
  record Single(History whole) implements SegmentedHistory, Serializable {
    @Override
    public long calls() {
      return whole.size();
    }

    @Override
    public int count() {
      return 1;
    }

    @Override
    public List<Operation> get(int index) {
      return whole;
    }
  }
}
