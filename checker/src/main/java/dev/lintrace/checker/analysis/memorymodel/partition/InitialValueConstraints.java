package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EventKind;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * What the touches of one race ask of the value that their location held before it. A read can see
 * that value only if no write surely came first: none of its own burst, or of one that had ended.
 */
final class InitialValueConstraints {
  /** A candidate that some read saw, and can have got from nowhere else. */
  OptionalLong forced = OptionalLong.empty();

  /** Whether it may matter which of the candidates the location held. */
  boolean matters;

  /** The candidates that a failed compare-and-set, if it saw that value at all, did not see. */
  final LongArrayList denied = new LongArrayList(0);

  /** For each value, the first two touches that write it: one of them is not the reader's. */
  private final Long2ObjectMap<List<EpochAccesses>> sources = new Long2ObjectOpenHashMap<>(2);

  /** The writers among the touches must be in the order of their beginnings. */
  InitialValueConstraints(List<EpochAccesses> race, CandidateValues before) {
    long overwritten = Long.MAX_VALUE;
    for (EpochAccesses touch : race) {
      if (touch.writes) {
        overwritten = Math.min(overwritten, touch.end());
        addSource(touch);
      }
    }
    for (EpochAccesses touch : race) {
      if (touch.begin() < overwritten) {
        addReads(touch, before);
      }
    }
  }

  private void addSource(EpochAccesses writer) {
    for (EpochEvent access : writer.accesses) {
      if (access.kind().writes()) {
        List<EpochAccesses> first =
            sources.computeIfAbsent(access.written(), key -> new ArrayList<>(2));
        if (first.size() < 2 && !first.contains(writer)) {
          first.add(writer);
        }
      }
    }
  }

  private void addReads(EpochAccesses reader, CandidateValues before) {
    for (EpochEvent access : reader.accesses) {
      if (access.kind().reads() && before.has(access.value())) {
        matters = true;
        if (access.kind() == EventKind.FAILED_CAS) {
          denied.add(access.value());
        } else if (forced.isEmpty() && !othersMayGive(reader, access.value())) {
          forced = OptionalLong.of(access.value());
        }
      }
      if (access.kind().writes()) {
        return;
      }
    }
  }

  private boolean othersMayGive(EpochAccesses reader, long value) {
    for (EpochAccesses writer : sources.getOrDefault(value, List.of())) {
      if (writer != reader && writer.begin() < reader.end()) {
        return true;
      }
    }
    return false;
  }
}
