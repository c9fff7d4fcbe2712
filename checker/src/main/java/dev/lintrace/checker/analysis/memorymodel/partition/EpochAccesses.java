package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.EpochEvent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one epoch does to one location. */
final class EpochAccesses {
  final GroupedEpoch member;
  final LocationTimeline location;
  final List<EpochEvent> events = new ArrayList<>(2);
  boolean writes;
  long lastWritten;

  /** Known once no later epoch can join its cluster. */
  @Nullable LocationVersion version;

  EpochAccesses(GroupedEpoch member, LocationTimeline location) {
    this.member = member;
    this.location = location;
  }

  void add(EpochEvent access) {
    events.add(access);
    if (access.kind().writes()) {
      writes = true;
      lastWritten = access.written();
    }
  }

  long begin() {
    return member.epoch.begin();
  }

  long end() {
    return member.epoch.end();
  }
}
