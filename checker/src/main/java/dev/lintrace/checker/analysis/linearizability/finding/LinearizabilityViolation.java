package dev.lintrace.checker.analysis.linearizability.finding;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization;
import dev.lintrace.checker.result.Advice;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Diagram.Lane;
import dev.lintrace.checker.result.Diagram.Layout;
import dev.lintrace.checker.result.Diagram.Step;
import dev.lintrace.checker.result.Diagram.Transition;
import dev.lintrace.checker.result.Diagram.Walkthrough;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingText;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.SourceSpan;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.history.Operation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Objects with counterexamples of one shape, and one of those counterexamples.
 *
 * @param className null in a history file
 * @param occurrences how many objects showed it
 * @param object the name of the example's object
 * @param threadNames of the threads in the example and around it, where they are known
 */
public record LinearizabilityViolation(
    @Nullable String className,
    String model,
    long occurrences,
    String object,
    Counterexample example,
    Map<Long, String> threadNames,
    TestNames tests)
    implements Serializable {

  private static final String LEGEND =
      "Each call must seem to take effect at one instant within its bar, so calls that overlap may"
          + " do so in either order. "
          + Diagram.MARK
          + " marks the call for which no instant fits.";

  /** Both as one, with this one's example. */
  public LinearizabilityViolation plus(LinearizabilityViolation later) {
    long sum = occurrences + later.occurrences;
    return new LinearizabilityViolation(
        className, model, sum, object, example, threadNames, tests.plus(later.tests));
  }

  public Finding describe() {
    String expected =
        model.equals("self")
            ? "linearizable against itself on one thread"
            : "a linearizable " + model;
    String title = Objects.requireNonNullElse(className, "The history") + " is not " + expected;
    String heading =
        "Not " + expected + ": " + CallText.of(example.operations().get(example.culprit()));
    FindingText text =
        new FindingText(title, heading, heading, List.of(example.explanation()), "object", object);
    Diagram timeline = timeline(example, threadNames);
    return Finding.of(Linearizability.PROPERTY.name(), className, example.shape(), text)
        .seen(occurrences, tests)
        .with(timeline)
        .with(new Advice(spans(timeline), List.of(), hints(), Diagnosis.NONE))
        .with(json());
  }

  public static Diagram timeline(Counterexample example, Map<Long, String> threadNames) {
    List<Step> steps = new ArrayList<>();
    for (Operation call : example.operations()) {
      steps.add(step(call, threadNames, steps.size() == example.culprit() ? "fits nowhere" : null));
    }
    PartialLinearization prefix = example.linearization();
    Walkthrough walkthrough =
        new Walkthrough(
            prefix.initial(),
            prefix.order().stream().map(one -> new Transition(one.call(), one.state())).toList(),
            prefix.stuck(),
            prefix.longest(),
            prefix.nearby().stream().map(call -> step(call, threadNames, null)).toList());
    String before =
        example.before() == null ? "" : "Before these calls it held " + example.before() + ".";
    return new Diagram(Layout.TIMELINE, steps, List.of(), before, LEGEND, walkthrough);
  }

  private static Step step(Operation call, Map<Long, String> threadNames, @Nullable String mark) {
    Lane lane = new Lane(call.thread(), threadNames.getOrDefault(call.thread(), ""));
    String place = Objects.toString(call.site(), "");
    List<String> callbacks =
        call.callbacks().isEmpty()
            ? List.of()
            : call.callbacks().stream().map(CallText::of).toList();
    long end = call.isPending() ? Step.NEVER : call.end();
    return new Step(lane, CallText.of(call), place, call.start(), end, mark, callbacks);
  }

  /** The call that fits nowhere comes first. */
  private List<SourceSpan> spans(Diagram timeline) {
    List<SourceSpan> spans = new ArrayList<>();
    for (int i = 0; i < example.operations().size(); i++) {
      Operation call = example.operations().get(i);
      if (call.site() != null) {
        String thread = threadNames.getOrDefault(call.thread(), "thread " + call.thread());
        String note = thread + ": " + timeline.steps().get(i).text();
        spans.add(i == example.culprit() ? 0 : spans.size(), new SourceSpan(call.site(), note));
      }
    }
    return spans;
  }

  private List<String> hints() {
    String ignored = example.ignoreHint();
    if (ignored == null) {
      return List.of();
    }
    String method = ignored.substring(ignored.indexOf('#') + 1);
    return List.of("If " + method + " need not be exact, --ignore '" + ignored + "' lifts this.");
  }

  private JsonObject json() {
    List<JsonObject.OneLine> calls =
        example.operations().stream()
            .map(call -> CallJson.of(call, threadNames.get(call.thread())).onOneLine())
            .toList();
    return new JsonObject()
        .put("model", model)
        .putIfPresent("before", example.before())
        .put("operations", calls)
        .put("culprit", example.culprit())
        .putIfPresent("liftedByIgnoring", example.ignoreHint());
  }
}
