package dev.lintrace.report.messages;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;

import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.serializability.Serializability;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import org.jspecify.annotations.Nullable;

/** The one-line summaries of inputs, findings and doubts, which every form of report shares. */
public final class Headlines {
  private Headlines() {}

  public static String title(Finding finding) {
    if (finding instanceof MemoryModelFinding order) {
      return OrderWords.title(order);
    }
    if (finding instanceof FaultFinding faulty) {
      return FaultWords.title(faulty);
    }
    return finding instanceof LinearizabilityFinding calls
        ? name(calls.className()) + " is not " + expectation(calls.model())
        : CycleWords.explanation((SerializabilityFinding) finding);
  }

  public static String reason(UnknownReason doubt, @Nullable ExplorationSummary search) {
    return search == null || doubt.objects() == 0
        ? reason(doubt)
        : count(doubt.objects(), "execution") + ": " + doubt.reason();
  }

  public static String reason(UnknownReason doubt) {
    String whose = doubt.className() == null ? "" : " of " + doubt.className();
    String scope = doubt.objects() == 0 ? "" : count(doubt.objects(), "object") + whose + ": ";
    return scope + doubt.reason();
  }

  public static String headline(InputResult input, @Nullable ExplorationSummary search) {
    return search == null ? headline(input) : ExplorationMessages.headline(input, search);
  }

  public static String headline(InputResult input) {
    if (input.property().equals(Serializability.PROPERTY)) {
      return CycleWords.headline(input);
    }
    if (input.property().countsAccesses()) {
      return OrderWords.headline(input);
    }
    InputCounts counts = input.counts();
    String objects = count(counts.objects(), "object");
    if (counts.violations() > 0) {
      String open = counts.unknown() > 0 ? ", " + number(counts.unknown()) + " not decided" : "";
      return number(counts.violations()) + " of " + objects + " not linearizable" + open;
    }
    if (counts.unknown() > 0) {
      return number(counts.unknown()) + " of " + objects + " not decided";
    }
    if (counts.objects() == 0) {
      return "nothing was checked";
    }
    return input.doubts().isEmpty() ? objects + " linearizable" : "no violation in " + objects;
  }

  public static String acceptance(InputResult input) {
    int all = input.findings().size();
    int accepted = all - input.failing().size();
    return accepted == 0
        ? ""
        : "; the baseline accepts " + number(accepted) + " of " + count(all, "finding");
  }

  public static String source(InputResult input, @Nullable ExplorationSummary search) {
    if (search != null) {
      return ExplorationMessages.source(input, search);
    }
    String size =
        !input.property().countsAccesses()
            ? count(input.counts().operations(), "call")
            : CycleWords.size(input);
    String source = size + " in " + input.name();
    return input.complete() ? source : source + "; the recording was cut short";
  }

  public static String expectation(String model) {
    return model.equals("self")
        ? "linearizable against itself on one thread"
        : "a linearizable " + model;
  }

  public static String name(@Nullable String className) {
    return className == null ? "The history" : className;
  }
}
