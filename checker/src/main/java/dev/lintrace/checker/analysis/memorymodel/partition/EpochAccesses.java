package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.EpochEvent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one burst does to one location. */
final class EpochAccesses {
  final GroupedEpoch member;
  final LocationTimeline location;
  final List<EpochEvent> accesses = new ArrayList<>(2);
  boolean writes;
  long lastWritten;

  /** Known once no later burst can race with this one. */
  @Nullable LocationVersion version;

  EpochAccesses(GroupedEpoch member, LocationTimeline location) {
    this.member = member;
    this.location = location;
  }

  void add(EpochEvent access) {
    accesses.add(access);
    if (access.kind().writes()) {
      writes = true;
      lastWritten = access.written();
    }
  }

  long begin() {
    return member.burst.begin();
  }

  long end() {
    return member.burst.end();
  }
}
