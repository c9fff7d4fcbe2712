package dev.lintrace.checker.trace.event;

import dev.lintrace.checker.result.value.TestNames;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names for the numbers of an {@link EpochSink}. A location is named after its first access; see
 * {@link MemoryPartition} for what each method gives.
 */
public interface EpochNames extends Serializable {
  /** The place does not count for the epoch's own {@link EventKind#BEGIN} and {@code END}. */
  EventDescription describe(FencedEpoch epoch, EventKind kind, AccessMode mode, int place);

  /** The same for the same field of any owner. */
  String location(LocationUsage usage, EpochEvent first);

  String field(LocationUsage usage, EpochEvent first);

  /** Considers the writes up to a timestamp. */
  @Nullable String unknownReason(LocationUsage usage, EpochEvent first, long until);

  /** The epochs must be in the order of their beginnings. */
  TestNames tests(List<FencedEpoch> epochs);
}
