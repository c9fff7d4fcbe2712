package dev.lintrace.checker.analysis.linearizability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.analysis.LocalRunner;
import dev.lintrace.checker.analysis.PartitionRunner;
import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import dev.lintrace.checker.trace.input.Input;
import dev.lintrace.checker.trace.input.RecordingMode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** An object is written "CLASS DECISION DETAIL NUMBER", and is decided as its name says. */
class LinearizabilityAnalysisTest {
  private static final Operation CALL = Operation.of(1, "poll", List.of(), Outcome.DONE, 0, 1);

  private boolean memoryIsShort = true;

  private record Listed(List<String> names) implements ObjectBatch {
    @Override
    public long calls() {
      return names.size();
    }

    @Override
    public void forEach(Consumer<LoadedObject> objects) {
      for (String name : names) {
        if (name.equals("stop")) {
          throw new Budget.Exhausted("no time");
        }
        TracedClass type = new TracedClass(name.split(" ")[0], Set.of());
        ObjectHistory subject =
            new ObjectHistory(name, type, ObjectOrigin.EMPTY, History.of(List.of(CALL)));
        objects.accept(
            new LoadedObject(subject, 1, name.endsWith("cut") ? "cut" : null, id -> "t" + id));
      }
    }
  }

  @Test
  void violationsAreGroupedByClassAndShapeWhicheverBatchEndsFirst() {
    InputResult result =
        run("B violated x 1,A violated x 2", "A violated y 3,A holds", "A violated y 4");

    assertThat(result.findings())
        .extracting(Finding::className, Finding::occurrences, one -> one.text().example())
        .containsExactly(
            tuple("A", 2L, "A violated y 3"),
            tuple("A", 1L, "A violated x 2"),
            tuple("B", 1L, "B violated x 1"));
    assertThat(result.findings().get(0).diagram().steps())
        .map(Diagram.Step::lane)
        .containsOnly(new Diagram.Lane(1, "t1"));
    assertThat(result.counts()).isEqualTo(new InputCounts(5, 5, 4, 0));
  }

  @Test
  void aModelMismatchVoidsTheViolationsOfItsClassOnly() {
    InputResult result = run("A violated x,B violated x", "A mismatch evicts,A violated y");

    assertThat(result.findings()).extracting(Finding::className).containsExactly("B");
    assertThat(result.unknownReasons()).containsExactly(new UnknownReason("A", 3, "evicts"));
    assertThat(result.counts()).isEqualTo(new InputCounts(4, 4, 1, 3));
  }

  @Test
  void likeReasonsAreCounted() {
    InputResult result = run("A undecided p,A holds", "A undecided q,A undecided p");

    assertThat(result.unknownReasons())
        .containsExactly(new UnknownReason("A", 2, "p"), new UnknownReason("A", 1, "q"));
    assertThat(result.verdict()).isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void aCutHistoryCanBeAViolationButNeverOk() {
    assertThat(run("A holds").verdict()).isEqualTo(Verdict.OK);
    assertThat(run("A holds cut").verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(run("A violated cut").verdict()).isEqualTo(Verdict.VIOLATION);
  }

  @Test
  void aPassThatCheckedNothingIsUnknown() {
    InputResult result = run("A skipped");

    assertThat(result.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(result.unknownReasons().get(0).reason()).startsWith("no call was held to a model");
  }

  @Test
  void aFailureCostsOneObject() {
    InputResult result = run("A bug,A holds,A huge,A violated x");

    assertThat(result.counts()).isEqualTo(new InputCounts(4, 4, 1, 2));
    assertThat(result.unknownReasons())
        .satisfiesExactly(
            bug -> assertThat(bug.reason()).contains("IllegalStateException", "report it"),
            memory -> assertThat(memory.reason()).contains("-Xmx"));
  }

  @Test
  void aBatchThatRanOutOfMemoryIsTriedAgainAlone() {
    InputResult result = run("A holds,A crowded", "A holds");

    assertThat(memoryIsShort).isFalse();
    assertThat(result.counts()).isEqualTo(new InputCounts(3, 3, 0, 0));
  }

  @Test
  void callsThatWereNotReachedAreCounted() {
    InputResult result = run("A holds,stop,A holds", "stop");

    assertThat(result.counts().operations()).isEqualTo(4);
    assertThat(result.unknownReasons())
        .containsExactly(new UnknownReason(null, 0, "3 of the calls went unchecked: no time"));
  }

  private InputResult run(String... batches) {
    Deque<Runnable> waiting = new ArrayDeque<>();
    Executor lastFirst =
        task -> {
          waiting.push(task);
          if (waiting.size() == batches.length) {
            waiting.forEach(Runnable::run);
          }
        };
    Analysis<ObjectBatch, BatchDecisions> scripted = new Scripted();
    BatchDecisions total = new BatchDecisions();
    new LocalRunner<>(scripted, Budget.unlimited(), lastFirst)
        .checkAll(
            Arrays.stream(batches)
                .<ObjectBatch>map(b -> new Listed(List.of(b.split(","))))
                .toList())
        .forEach(total::addAll);
    Tally tally = new Tally("input", scripted.property());
    total.enter(tally);
    return tally.result();
  }

  /** Decides by the objects' names. The test itself does the splitting. */
  private final class Scripted implements Analysis<ObjectBatch, BatchDecisions> {
    @Override
    public Property property() {
      return Linearizability.PROPERTY;
    }

    @Override
    public RecordingMode needs() {
      return RecordingMode.CALLS;
    }

    @Override
    public void split(
        Input input,
        Budget budget,
        PartitionRunner<ObjectBatch, BatchDecisions> runner,
        Tally tally) {
      throw new UnsupportedOperationException();
    }

    @Override
    public BatchDecisions check(ObjectBatch batch, Budget budget) {
      return BatchDecisions.of(
          batch, LinearizabilityAnalysisTest.this::decide, (object, decision) -> {});
    }

    @Override
    public boolean ranOutOfMemory(BatchDecisions decisions) {
      return decisions.ranOutOfMemory();
    }
  }

  private ObjectDecision decide(ObjectHistory subject) {
    String[] words = subject.name().split(" ");
    if (words[1].equals("crowded") && memoryIsShort) {
      memoryIsShort = false;
      throw new OutOfMemoryError();
    }
    ObjectDecision.Verdict verdict =
        switch (words[1]) {
          case "violated" ->
              new ObjectDecision.Violated(
                  new Counterexample(
                      null,
                      List.of(CALL),
                      0,
                      "why",
                      words[2],
                      new PartialLinearization("nothing", List.of(), 0, List.of(), true),
                      null));
          case "undecided" -> new ObjectDecision.Undecided(words[2]);
          case "mismatch" -> new ObjectDecision.ModelMismatch(words[2]);
          case "bug" -> throw new IllegalStateException();
          case "huge" -> throw new OutOfMemoryError();
          default -> new ObjectDecision.Holds();
        };
    long checked = words[1].equals("skipped") ? 0 : 1;
    return new ObjectDecision(verdict, "queue", Set.of("sweep"), checked, checked, Map.of());
  }
}
