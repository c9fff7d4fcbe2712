package dev.lintrace.scheduler.controller;

/** Unwinds a thread whose execution is over. */
final class ExecutionAborted extends Error {
  private static final long serialVersionUID = 1;

  ExecutionAborted() {
    super("the execution is over", null, false, false);
  }
}
