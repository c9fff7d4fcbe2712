package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.LocationUsage;
import java.util.OptionalLong;

/** A location during one period. In its partition's execution it is a location of its own. */
final class LocationVersion {
  static final int UNNUMBERED = -1;

  final LocationUsage usage;
  OptionalLong initial = OptionalLong.empty();
  OptionalLong last = OptionalLong.empty();
  boolean written;
  int number = UNNUMBERED;

  LocationVersion(LocationUsage usage) {
    this.usage = usage;
  }

  void endsWith(long value) {
    if (written) {
      last = OptionalLong.of(value);
    } else {
      initial = OptionalLong.of(value);
    }
  }
}
