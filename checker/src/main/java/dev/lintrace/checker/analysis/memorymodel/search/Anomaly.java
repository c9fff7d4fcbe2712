package dev.lintrace.checker.analysis.memorymodel.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A slice of an execution that no order explains.
 *
 * @param events indexes into the execution, ascending; fences and synchronization points are among
 *     them if needed
 * @param initials the locations whose initial value is needed
 * @param lasts the locations whose last value is needed
 * @param allowedBy the strongest model that allows these events, if any does
 * @param delays where fences are missing: with one right after each store, {@code allowedBy}
 *     forbids the events too. Empty if no model allows them.
 * @param weakerUndecided whether the budget ended before {@code allowedBy} was known
 */
public record Anomaly(
    List<Integer> events,
    List<Integer> initials,
    List<Integer> lasts,
    @Nullable MemoryModel allowedBy,
    List<Delay> delays,
    boolean weakerUndecided) {

  Anomaly withWeakerUndecided() {
    return new Anomaly(events, initials, lasts, null, List.of(), true);
  }

  /** A store that was still in its buffer when a later access of its thread took effect. */
  public record Delay(int store, int overtaker) {}
}
