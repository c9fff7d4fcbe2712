package dev.lintrace.explorer.client.repair;

/** Whether an execution shows a finding of any kind. */
public enum ExecutionStatus {
  PASSING,
  FAILING,
  UNKNOWN
}
