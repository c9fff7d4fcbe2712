package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.FencedEpoch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A burst on its way into a part. */
final class GroupedEpoch {
  final FencedEpoch burst;
  final List<EpochAccesses> touches = new ArrayList<>(4);

  /** For each instruction; null for a fence. */
  final @Nullable EpochAccesses[] touchOf;

  EpochGroup group;

  GroupedEpoch(FencedEpoch burst, EpochGroup group) {
    this.burst = burst;
    this.group = group;
    touchOf = new EpochAccesses[burst.events().size()];
  }
}
