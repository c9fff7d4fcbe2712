package dev.lintrace.checker.analysis.memorymodel.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Bursts that must be decided together. It is complete once nothing holds it. */
final class Group {
  final List<Member> members = new ArrayList<>(2);

  /** The last ticket of any burst on whose word it rests. */
  long until;

  private final Consumer<Group> complete;
  private int holds;

  Group(Consumer<Group> complete) {
    this.complete = complete;
  }

  /** The smaller group moves, so a burst moves at most log n times. */
  static void unite(Member one, Member other) {
    if (one.group == other.group) {
      return;
    }
    boolean larger = one.group.members.size() >= other.group.members.size();
    Group kept = larger ? one.group : other.group;
    Group moved = larger ? other.group : one.group;
    for (Member member : moved.members) {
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
