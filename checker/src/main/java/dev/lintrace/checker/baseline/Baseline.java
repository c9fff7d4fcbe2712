package dev.lintrace.checker.baseline;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Rule;
import dev.lintrace.checker.trace.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The findings that the user has accepted: they are shown, but do not fail the check. */
public final class Baseline {
  private final @Nullable Path file;
  private final List<Rule> rules;
  private final List<BaselineEntry> entries;

  /** With no file, nothing is accepted. An entry must start with the id of one of the rules. */
  public Baseline(@Nullable Path file, List<Rule> rules) throws BadInputException {
    this.file = file;
    this.rules = rules;
    entries = file == null ? List.of() : new BaselineFile(rules).read(file);
  }

  public boolean accepts(Finding finding) {
    String signature = finding.signature();
    return entries.stream().anyMatch(entry -> entry.matches(signature));
  }

  /** Marks what is accepted. The last input gets a warning for each entry that no input matched. */
  public CheckResult apply(List<InputResult> inputs) {
    if (entries.isEmpty()) {
      return new CheckResult(inputs, null, rules);
    }
    List<InputResult> marked = new ArrayList<>();
    for (InputResult input : inputs) {
      Set<String> accepted =
          input.findings().stream()
              .filter(this::accepts)
              .map(Finding::signature)
              .collect(Collectors.toSet());
      boolean isLast = marked.size() == inputs.size() - 1;
      marked.add(input.accepting(accepted, isLast ? unmatched(inputs) : List.of()));
    }
    return new CheckResult(marked, null, rules);
  }

  private List<String> unmatched(List<InputResult> inputs) {
    List<String> found =
        inputs.stream()
            .flatMap(input -> input.findings().stream())
            .map(Finding::signature)
            .toList();
    return entries.stream()
        .filter(entry -> found.stream().noneMatch(entry::matches))
        .map(
            entry ->
                "line %s of %s matched no finding; it is fixed, or did not show in this run"
                    .formatted(entry.line(), file))
        .toList();
  }
}
