package dev.lintrace.explorer.machine;

import dev.lintrace.explorer.schedule.Program;

/** A pool of controlled threads, which runs one execution at a time. */
public final class Machine {
  public Program load(Script script) {
    throw new UnsupportedOperationException();
  }
}
