package dev.lintrace.explorer.machine;

/** Unwinds a thread whose execution is over. */
final class Abort extends Error {
  private static final long serialVersionUID = 1;

  Abort() {
    super("the execution is over", null, false, false);
  }
}
