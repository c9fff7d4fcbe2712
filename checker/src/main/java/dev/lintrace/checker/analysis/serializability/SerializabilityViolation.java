package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Violations of one shape. The example is a cycle of transactions: each comes before the next, and
 * the last before the first. The first is the one that was interrupted, between its two accesses.
 *
 * @param occurrences how many transactions were interrupted between those two places
 */
public record SerializabilityViolation(
    @Nullable String className, long occurrences, List<Step> cycle, TestNames tests)
    implements Serializable {

  /**
   * One transaction. Its {@code out} conflicts with the next one's {@code in}. Where a fork or a
   * join orders the two, the other side is null; where their thread's own order does, both are.
   *
   * @param call null for an event that stands alone
   * @param site where the call was made, if known
   * @param began the number of its first event
   */
  public record Step(
      int thread,
      String threadName,
      @Nullable String call,
      @Nullable Site site,
      long began,
      @Nullable CycleAccess in,
      @Nullable CycleAccess out)
      implements Serializable {}

  public Finding describe() {
    return new CycleDescriber(this).finding();
  }

  /** Both as one, with the shorter cycle. */
  public SerializabilityViolation plus(SerializabilityViolation other) {
    SerializabilityViolation shorter = other.cycle.size() < cycle.size() ? other : this;
    return new SerializabilityViolation(
        shorter.className, occurrences + other.occurrences, shorter.cycle, tests.plus(other.tests));
  }
}
