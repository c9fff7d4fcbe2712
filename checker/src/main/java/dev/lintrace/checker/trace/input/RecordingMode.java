package dev.lintrace.checker.trace.input;

/** What an input holds, or an analysis needs. */
public enum RecordingMode {
  /** Calls with their arguments and results. */
  CALLS("off"),
  /** Memory accesses, in an order that keeps the order of those that conflict. */
  ORDERED_ACCESSES("ordered"),
  /** Memory accesses with the values that they read and wrote. */
  ACCESS_VALUES("values");

  private final String agentOption;

  RecordingMode(String agentOption) {
    this.agentOption = agentOption;
  }

  /** The value of the agent's option {@code fields} that records this. */
  public String agentOption() {
    return agentOption;
  }
}
