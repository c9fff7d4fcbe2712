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
 * Constraints on a location's initial value, derived from one cluster of overlapping accesses. A
 * read can see the initial value only if no write happens before it: none of its own epoch, or of
 * an epoch that had ended.
 */
final class InitialValueConstraints {
  /** A candidate that some read saw, and that no write of the cluster can have given it. */
  OptionalLong forced = OptionalLong.empty();

  /** Whether it may matter which of the candidates the location held. */
  boolean matters;

  /** The candidates that a failed compare-and-set, if it saw that value at all, did not see. */
  final LongArrayList denied = new LongArrayList(0);

  /** For each value, the first two epochs that write it: one of them is not the reader's. */
  private final Long2ObjectMap<List<EpochAccesses>> sources = new Long2ObjectOpenHashMap<>(2);

  /** The writers in the cluster must be in the order of their beginnings. */
  InitialValueConstraints(List<EpochAccesses> cluster, CandidateValues before) {
    long overwritten = Long.MAX_VALUE;
    for (EpochAccesses accesses : cluster) {
      if (accesses.writes) {
        overwritten = Math.min(overwritten, accesses.end());
        addSource(accesses);
      }
    }
    for (EpochAccesses accesses : cluster) {
      if (accesses.begin() < overwritten) {
        addReads(accesses, before);
      }
    }
  }

  private void addSource(EpochAccesses writer) {
    for (EpochEvent access : writer.events) {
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
    for (EpochEvent access : reader.events) {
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
