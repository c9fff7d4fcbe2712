package dev.lintrace.checker.analysis.memorymodel.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Bursts that must be decided together. It is complete once nothing holds it. */
final class EpochGroup {
  final List<GroupedEpoch> members = new ArrayList<>(2);

  /** The last ticket of any burst on whose word it rests. */
  long until;

  private final Consumer<EpochGroup> complete;
  private int holds;

  EpochGroup(Consumer<EpochGroup> complete) {
    this.complete = complete;
  }

  /** The smaller group moves, so a burst moves at most log n times. */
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
    kept.restOn(moved.until);
  }

  void restOn(long ticket) {
    until = Math.max(until, ticket);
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
