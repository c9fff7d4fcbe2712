package dev.lintrace.checker.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sections that, all made atomic, rule out the failing executions.
 *
 * @param disables how many of the sampled linearizable executions they rule out as well
 * @param verification null unless it was put to the test
 */
public record Repair(
    List<AtomicSection> sections, int disables, @Nullable RepairVerification verification)
    implements Serializable {
  public Repair(List<AtomicSection> sections, int disables) {
    this(sections, disables, null);
  }

  public Repair with(RepairVerification tried) {
    return new Repair(sections, disables, tried);
  }
}
