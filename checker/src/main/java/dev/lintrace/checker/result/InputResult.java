package dev.lintrace.checker.result;

import java.util.List;

/**
 * What the check of one input found.
 *
 * @param path as the user gave it
 * @param complete false where the recording was cut short
 * @param accesses how many were checked; 0 for a property of calls alone
 * @param findings the most frequent first
 * @param doubts why something was not decided
 * @param coverage what was checked, class by class
 * @param warnings what the user should know, though it does not change the verdict
 */
public record InputResult(
    String path,
    Property property,
    boolean complete,
    Counts counts,
    long accesses,
    List<Finding> findings,
    List<Doubt> doubts,
    List<Coverage> coverage,
    List<String> warnings) {

  /** Of a check for linearizability. */
  public InputResult(
      String path,
      boolean complete,
      Counts counts,
      List<Finding> findings,
      List<Doubt> doubts,
      List<Coverage> coverage,
      List<String> warnings) {
    this(path, Property.LINEARIZABILITY, complete, counts, 0, findings, doubts, coverage, warnings);
  }

  public InputResult withFindings(List<Finding> others) {
    return new InputResult(
        path, property, complete, counts, accesses, others, doubts, coverage, warnings);
  }

  public Verdict verdict() {
    if (!findings.isEmpty()) {
      return Verdict.VIOLATION;
    }
    return doubts.isEmpty() ? Verdict.OK : Verdict.UNKNOWN;
  }
}
