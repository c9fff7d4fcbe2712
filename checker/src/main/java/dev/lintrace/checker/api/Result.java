package dev.lintrace.checker.api;

/** What a check found. */
public final class Result {
  private final Verdict verdict;
  private final String explanation;

  Result(Verdict verdict, String explanation) {
    this.verdict = verdict;
    this.explanation = explanation;
  }

  public Verdict verdict() {
    return verdict;
  }

  /**
   * For people: a violation's counterexample, or why the verdict is unknown. Wording may change.
   */
  public String explanation() {
    return explanation;
  }

  @Override
  public String toString() {
    return verdict + ": " + explanation;
  }
}
