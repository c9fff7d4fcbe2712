package dev.lintrace.agent.accesses;

/** What an access does to its location, which decides when it is stamped. */
public enum Effect {
  NONE(false),
  /** Runs under the stripe. */
  READ(true),
  /** Runs under the stripe. One that fails has only read. */
  WRITE(true),
  /** Reads one array and writes another, under the stripes of both. */
  COPY(true),
  /** May block or run the program's code, so it is stamped at both ends. */
  READING(true),
  WRITING(true),
  /** Stamped afterwards, if it succeeded. */
  ACQUIRE(true),
  /** Stamped beforehand. */
  RELEASE(false),
  /** A release, and an acquire however it ends. */
  WAIT(true),
  /** A write of the lock that it is made under. */
  SIGNAL(false),
  FORK(false),
  JOIN(true);

  /** Whether the probe must be told when the instruction is over. */
  public final boolean endsAfterwards;

  Effect(boolean endsAfterwards) {
    this.endsAfterwards = endsAfterwards;
  }

  /** Whether the access runs none of the program's code, and cannot block. */
  public boolean isOneInstruction() {
    return this == READ || this == WRITE || this == COPY;
  }
}
