package dev.lintrace.checker.analysis;

import static java.util.Comparator.comparingLong;

import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.trace.InputDiagnostics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Collects what the check of one input found, under any property, and makes the result of it. */
public final class Tally {
  private final String path;
  private final Property property;
  private final Predicate<Finding> accepted;
  private final List<String> optionWarnings;
  private final List<UnknownReason> unknownReasons = new ArrayList<>();
  private final List<ClassCoverage> coverage = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private boolean complete = true;
  private long objects;
  private long calls;
  private long accesses;
  private long violations;
  private long undecided;

  /**
   * Starts with nothing found.
   *
   * @param accepted whether the baseline accepts a finding
   * @param optionWarnings of options that have no effect on this property
   */
  public Tally(
      String path, Property property, Predicate<Finding> accepted, List<String> optionWarnings) {
    this.path = path;
    this.property = property;
    this.accepted = accepted;
    this.optionWarnings = optionWarnings;
  }

  public Tally(String path, Property property) {
    this(path, property, finding -> false, List.of());
  }

  /** Adds to the size of what was checked. */
  public void countChecked(long objects, long calls, long accesses) {
    this.objects += objects;
    this.calls += calls;
    this.accesses += accesses;
  }

  /** Adds to the objects that violate the property, and to those that were not decided. */
  public void countObjects(long violations, long undecided) {
    this.violations += violations;
    this.undecided += undecided;
  }

  public void add(Finding finding) {
    findings.add(finding);
  }

  public void add(UnknownReason reason) {
    unknownReasons.add(reason);
  }

  public void add(ClassCoverage checked) {
    coverage.add(checked);
  }

  /** Adds what the reader has to say of the input as a whole. */
  public void add(InputDiagnostics diagnostics) {
    complete &= diagnostics.complete();
    diagnostics.unknownReasons().forEach(this::unknown);
    warnings.addAll(diagnostics.warnings());
    warnings.addAll(optionWarnings);
  }

  /** Adds a reason for {@code unknown} that concerns the whole input. */
  public void unknown(String reason) {
    add(new UnknownReason(null, 0, reason));
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Warns of a check that passed, but had no chance to fail. */
  public void warnIfVacuous(boolean threadsOverlapped, String ifTheyDidNot) {
    if (isClean() && accesses == 0) {
      warn("it holds no memory access, so nothing was checked");
    } else if (isClean() && !threadsOverlapped) {
      warn(ifTheyDidNot);
    }
  }

  /** The most frequent first, and otherwise in the order in which they were added. */
  public List<Finding> findings() {
    return findings.stream().sorted(comparingLong(Finding::occurrences).reversed()).toList();
  }

  public void replaceFindings(List<Finding> others) {
    findings.clear();
    findings.addAll(others);
  }

  public boolean baselineAcceptsAll() {
    return findings.stream().allMatch(accepted);
  }

  public boolean hasUnknown() {
    return !unknownReasons.isEmpty();
  }

  /** Whether there is neither a finding nor a reason for {@code unknown} so far. */
  public boolean isClean() {
    return findings.isEmpty() && !hasUnknown();
  }

  public InputResult result() {
    InputCounts counts = new InputCounts(objects, calls, violations, undecided);
    return new InputResult(
        path, property, complete, counts, accesses, findings(), unknownReasons, coverage, warnings);
  }
}
