package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.value.TestNames;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the check of one partition found.
 *
 * @param anomaly null if the model allows the partition, or that was not decided
 * @param unknownReason null if it was decided
 * @param objects those that the anomaly or the reason concerns
 * @param fieldsWrittenUnseen the fields that held a value which no recorded write gave them
 */
public record PartitionAnomaly(
    @Nullable Described anomaly,
    @Nullable String unknownReason,
    LongOpenHashSet objects,
    Set<String> fieldsWrittenUnseen)
    implements Serializable {

  static final PartitionAnomaly NONE =
      new PartitionAnomaly(null, null, new LongOpenHashSet(0), Set.of());

  /** An anomaly in the program's terms. */
  public record Described(Shape shape, Finding example, TestNames tests) implements Serializable {}

  /**
   * What makes two anomalies one finding: the same lines did the same to the same fields.
   *
   * @param premises the fields whose writes must all have been recorded
   */
  public record Shape(
      Set<List<Object>> threads,
      @Nullable MemoryModel allowedBy,
      boolean weakerUndecided,
      Set<String> premises)
      implements Serializable {}
}
