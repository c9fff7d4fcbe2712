package dev.lintrace.checker.trace.history;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One object to check.
 *
 * @param name tells it from the other objects of its input
 * @param type null in a history file
 * @param model the one that its file declares or implies, which a named one overrides
 */
public record ObjectHistory(
    String name,
    @Nullable TracedClass type,
    ObjectOrigin origin,
    SegmentedHistory segments,
    @Nullable String model)
    implements Serializable {

  public ObjectHistory(
      String name,
      @Nullable TracedClass type,
      ObjectOrigin origin,
      History history,
      @Nullable String model) {
    this(name, type, origin, new SegmentedHistory.Single(history), model);
  }

  public ObjectHistory(
      String name, @Nullable TracedClass type, ObjectOrigin origin, History history) {
    this(name, type, origin, history, null);
  }

  /** All calls in memory; this loads a history that is on disk. */
  public History history() {
    return segments.whole();
  }
}
