package dev.lintrace.checker.result;

import dev.lintrace.checker.result.value.TestNames;

/**
 * A finding whose example is an explored execution that ended in a fault.
 *
 * @param occurrences how many executions showed it
 */
public record FaultFinding(
    String className, long occurrences, ExecutionFault fault, Witness witness, Diagnosis diagnosis)
    implements Finding {

  @Override
  public String kind() {
    return fault.kind();
  }

  @Override
  public TestNames tests() {
    return TestNames.NONE;
  }

  public FaultFinding with(Diagnosis found) {
    return new FaultFinding(className, occurrences, fault, witness, found);
  }
}
