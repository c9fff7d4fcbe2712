package dev.lintrace.checker.result;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a check found, input by input.
 *
 * @param exploration null unless it explored; then the one input is the class, and its objects are
 *     the executions
 * @param rules the kinds of finding that the checker knows; those of the inputs' own properties
 *     need not be among them
 */
public record CheckResult(
    List<InputResult> inputs, @Nullable ExplorationSummary exploration, List<Rule> rules)
    implements Serializable {
  public CheckResult(List<InputResult> inputs) {
    this(inputs, null, List.of());
  }

  /** The worst verdict of any input. */
  public Verdict verdict() {
    return inputs.stream()
        .map(InputResult::verdict)
        .max(Comparator.naturalOrder())
        .orElse(Verdict.UNKNOWN);
  }

  /** Lines for standard error, each naming its input. */
  public List<String> warnings() {
    return inputs.stream()
        .flatMap(input -> input.warnings().stream().map(line -> input.name() + ": " + line))
        .toList();
  }
}
