package dev.lintrace.checker.analysis.linearizability.finding;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.value.TestNames;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A finding whose example is made of calls that no order explains.
 *
 * @param kind the property that does not hold
 * @param className null in a history file
 * @param occurrences how many objects showed it
 * @param object the name of the example's object
 * @param threadNames of the threads in the example and around it, where they are known
 * @param witness null unless it was found by exploring
 */
public record LinearizabilityFinding(
    String kind,
    @Nullable String className,
    String model,
    long occurrences,
    String object,
    Counterexample example,
    Map<Long, String> threadNames,
    Diagnosis diagnosis,
    TestNames tests,
    @Nullable Witness witness)
    implements Finding {

  public LinearizabilityFinding(
      String kind,
      @Nullable String className,
      String model,
      long occurrences,
      String object,
      Counterexample example,
      Map<Long, String> threadNames) {
    this(
        kind,
        className,
        model,
        occurrences,
        object,
        example,
        threadNames,
        Diagnosis.NONE,
        TestNames.NONE,
        null);
  }

  public LinearizabilityFinding with(Diagnosis found) {
    return new LinearizabilityFinding(
        kind, className, model, occurrences, object, example, threadNames, found, tests, witness);
  }

  public LinearizabilityFinding with(Witness shown) {
    return new LinearizabilityFinding(
        kind, className, model, occurrences, object, example, threadNames, diagnosis, tests, shown);
  }

  /** This finding, seen on so many more objects. */
  public LinearizabilityFinding repeated(long times) {
    return new LinearizabilityFinding(
        kind,
        className,
        model,
        occurrences + times,
        object,
        example,
        threadNames,
        diagnosis,
        tests,
        witness);
  }

  /** This finding, seen in these tests too. */
  public LinearizabilityFinding in(TestNames more) {
    return new LinearizabilityFinding(
        kind,
        className,
        model,
        occurrences,
        object,
        example,
        threadNames,
        diagnosis,
        tests.plus(more),
        witness);
  }
}
