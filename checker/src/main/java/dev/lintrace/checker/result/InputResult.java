package dev.lintrace.checker.result;

import dev.lintrace.checker.result.value.TraceInFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the check of one input found.
 *
 * @param path as the user gave it
 * @param complete false where the recording was cut short
 * @param accesses how many were checked; 0 for a property of calls alone
 * @param findings those that fail first, and of those the most frequent
 * @param unknownReasons why something was not decided
 * @param coverage what was checked, class by class
 * @param warnings what the user should know, though it does not change the verdict
 * @param accepted the signatures of the findings that a baseline lists
 * @param trace which trace of its file it is; null unless the file has several
 */
public record InputResult(
    String path,
    Property property,
    boolean complete,
    InputCounts counts,
    long accesses,
    List<Finding> findings,
    List<UnknownReason> unknownReasons,
    List<ClassCoverage> coverage,
    List<String> warnings,
    Set<String> accepted,
    @Nullable TraceInFile trace)
    implements Serializable {

  /** With nothing accepted. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public InputResult(
      String path,
      Property property,
      boolean complete,
      InputCounts counts,
      long accesses,
      List<Finding> findings,
      List<UnknownReason> reasons,
      List<ClassCoverage> coverage,
      List<String> warnings) {
    this(
        path, property, complete, counts, accesses, findings, reasons, coverage, warnings, Set.of(),
        null);
  }

  public InputResult withFindings(List<Finding> others) {
    return copy(others, unknownReasons, warnings, accepted, trace);
  }

  public InputResult withUnknownReason(UnknownReason another) {
    List<UnknownReason> all = Stream.concat(unknownReasons.stream(), Stream.of(another)).toList();
    return copy(findings, all, warnings, accepted, trace);
  }

  public InputResult as(TraceInFile trace) {
    return copy(findings, unknownReasons, warnings, accepted, trace);
  }

  /** Its path, and its place there if it shares that with others. */
  public String name() {
    return trace == null ? path : path + ", " + trace;
  }

  /** Moves the findings with these signatures behind those that fail. */
  public InputResult accepting(Set<String> signatures, List<String> moreWarnings) {
    List<Finding> sorted = new ArrayList<>(findings);
    sorted.sort(Comparator.comparing(finding -> signatures.contains(finding.signature())));
    List<String> all = Stream.concat(warnings.stream(), moreWarnings.stream()).toList();
    return copy(sorted, unknownReasons, all, signatures, trace);
  }

  private InputResult copy(
      List<Finding> found,
      List<UnknownReason> reasons,
      List<String> warnings,
      Set<String> accepted,
      @Nullable TraceInFile trace) {
    return new InputResult(
        path, property, complete, counts, accesses, found, reasons, coverage, warnings, accepted,
        trace);
  }

  public boolean accepts(Finding finding) {
    return accepted.contains(finding.signature());
  }

  public List<Finding> failing() {
    return findings.stream().filter(finding -> !accepts(finding)).toList();
  }

  /** Whether everything was decided and nothing was found, not even an accepted finding. */
  public boolean rulesOutFaults() {
    return findings.isEmpty() && unknownReasons.isEmpty();
  }

  public Verdict verdict() {
    if (!failing().isEmpty()) {
      return Verdict.VIOLATION;
    }
    return unknownReasons.isEmpty() ? Verdict.OK : Verdict.UNKNOWN;
  }
}
