package dev.lintrace.checker.analysis.linearizability.decision;

import dev.lintrace.checker.trace.history.Operation;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A few calls that no order explains.
 *
 * @param before what the object held before them, such as "[1]" or "anything"; null if nothing
 * @param operations by start
 * @param culprit the index of the call that fits nowhere
 * @param explanation one sentence on why
 * @param shape equal for counterexamples that differ only in values, threads and exact times
 * @param linearization the longest order of these calls that works
 * @param ignoreHint a value of {@code --ignore} under which the whole object holds, if one is known
 */
public record Counterexample(
    @Nullable String before,
    List<Operation> operations,
    int culprit,
    String explanation,
    String shape,
    PartialLinearization linearization,
    @Nullable String ignoreHint)
    implements Serializable {

  public Counterexample ignoreHint(String ignored) {
    return new Counterexample(
        before, operations, culprit, explanation, shape, linearization, ignored);
  }
}
