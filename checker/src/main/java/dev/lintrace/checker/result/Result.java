package dev.lintrace.checker.result;

import java.util.Comparator;
import java.util.List;

/** What a check found, input by input. */
public record Result(List<InputResult> inputs) {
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
