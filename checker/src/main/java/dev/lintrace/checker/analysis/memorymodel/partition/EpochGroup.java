package dev.lintrace.checker.analysis.memorymodel.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Epochs that must be decided together. It is complete once each {@link #hold} is released. */
final class EpochGroup {
  final List<GroupedEpoch> members = new ArrayList<>(2);

  /** The last timestamp of any epoch that its verdict depends on. */
  long until;

  private final Consumer<EpochGroup> complete;
  private int holds;

  EpochGroup(Consumer<EpochGroup> complete) {
    this.complete = complete;
  }

  /** The smaller group moves, so an epoch moves at most log n times. */
  static void unite(GroupedEpoch one, GroupedEpoch other) {
    if (one.group == other.group) {
      return;
    }
    boolean larger = one.group.members.size() >= other.group.members.size();
    EpochGroup kept = larger ? one.group : other.group;
    EpochGroup moved = larger ? other.group : one.group;
    for (GroupedEpoch member : moved.members) {
      member.group = kept;
      kept.members.add(member);
    }
    kept.holds += moved.holds;
    kept.dependOn(moved.until);
  }

  void dependOn(long timestamp) {
    until = Math.max(until, timestamp);
  }

  void hold() {
    holds++;
  }

  void release() {
    if (--holds == 0) {
      complete.accept(this);
    }
  }
}
