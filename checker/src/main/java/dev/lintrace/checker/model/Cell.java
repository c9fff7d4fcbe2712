package dev.lintrace.checker.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state of a register or a counter: one value, or {@link Marker#UNKNOWN}. */
record Cell(@Nullable Object value) {
  static final Cell ANYTHING = new Cell(Marker.UNKNOWN);

  boolean mayHold(@Nullable Object other) {
    return value == Marker.UNKNOWN || Objects.equals(value, other);
  }
}
