package dev.lintrace.report.messages;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;

import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.text.ShellQuoting;
import java.util.ArrayList;
import java.util.List;

/** What every report format says of an exploration. */
public final class ExplorationMessages {
  private static final String CONSISTENCY =
      "Only sequentially consistent executions were explored: what a compiler or a processor may"
          + " reorder, as for want of volatile, was not.";

  private ExplorationMessages() {}

  static String headline(InputResult input, ExplorationSummary search) {
    String executions = count(search.executions(), "execution");
    boolean failed = !input.findings().isEmpty();
    if (search.executions() == 0 && !failed) {
      return "nothing was explored";
    }
    if (search.isReplay()) {
      String held = input.unknownReasons().isEmpty() ? "holds" : "was not decided";
      return "the replayed execution " + (failed ? "fails" : held);
    }
    if (failed) {
      return number(input.counts().violations()) + " of " + executions + " failed";
    }
    return "no violation in " + executions;
  }

  static String source(InputResult input, ExplorationSummary search) {
    if (search.isReplay()) {
      return "of " + input.name();
    }
    return "of %s; the search %s"
        .formatted(input.name(), search.complete() ? "was complete" : "stopped before its end");
  }

  /** What was covered, a sentence each. */
  public static List<String> scope(InputResult input, ExplorationSummary search) {
    List<String> sentences = new ArrayList<>();
    if (!search.isReplay() && search.executions() > 0) {
      String outcomes =
          search.clients() == 1 ? " with " + count(search.outcomes().size(), "outcome") : "";
      sentences.add(
          "%s%s, in %s, by the reduction %s."
              .formatted(
                  count(search.clients(), "client"),
                  outcomes,
                  count(search.states(), "state"),
                  search.reduction()));
    }
    sentences.addAll(search.notes());
    for (ClassCoverage one : input.coverage()) {
      sentences.add("The histories were checked against the model " + one.model() + ".");
      one.leftOut().keySet().forEach(method -> sentences.add("Left out: " + method + "."));
    }
    sentences.add(CONSISTENCY);
    return sentences;
  }

  /** A command; in a test, the call that does the same. */
  public static String replay(Witness witness, ExplorationSummary search) {
    return search.command() == null
        ? ".replay(\"" + witness.schedule().replaceAll("[\"\\\\]", "\\\\$0") + "\")"
        : search.command() + " " + ShellQuoting.join(List.of("--replay", witness.schedule()));
  }
}
