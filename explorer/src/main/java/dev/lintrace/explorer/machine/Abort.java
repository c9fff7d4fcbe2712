package dev.lintrace.explorer.machine;

/** Unwinds a thread whose execution is over. */
final class Abort extends Error {
  static final Abort INSTANCE = new Abort();

  private static final long serialVersionUID = 1;

  private Abort() {
    super("the execution is over", null, false, false);
  }
}
