package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.FencedEpoch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An epoch, with its accesses by location and the group that it belongs to so far. */
final class GroupedEpoch {
  final FencedEpoch epoch;
  final List<EpochAccesses> byLocation = new ArrayList<>(4);

  /** For each event; null for a fence. */
  final @Nullable EpochAccesses[] accessesOf;

  EpochGroup group;

  GroupedEpoch(FencedEpoch epoch, EpochGroup group) {
    this.epoch = epoch;
    this.group = group;
    accessesOf = new EpochAccesses[epoch.events().size()];
  }
}
