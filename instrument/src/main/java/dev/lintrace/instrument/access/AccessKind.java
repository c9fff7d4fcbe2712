package dev.lintrace.instrument.access;

/** What an access does to its location. */
public enum AccessKind {
  /** Nothing: the instruction is an ordinary call. */
  CALL,
  READ,
  WRITE,
  GET_AND_SET,
  GET_AND_ADD,
  ADD_AND_GET,
  GET_AND_OR,
  GET_AND_AND,
  GET_AND_XOR,
  /** Only reads if it fails. */
  COMPARE_AND_SET,
  /** May fail although the location holds the expected value. */
  WEAK_COMPARE_AND_SET,
  COMPARE_AND_EXCHANGE,
  /** Writes what a function makes of the value that it reads, as {@code updateAndGet} does. */
  APPLY,
  /** Reads one array and writes another. */
  COPY,
  /** A full fence if its mode is volatile; one that orders stores if its mode is release. */
  FENCE,
  /** If the call has a result, it is false or zero when the lock was not taken. */
  LOCK,
  UNLOCK,
  /** Unlocks, and locks again however it ends. */
  WAIT,
  SIGNAL,
  FORK,
  JOIN;

  /** Whether it reads or writes data, as the kinds from {@link #READ} to {@link #COPY} do. */
  public boolean isData() {
    return compareTo(READ) >= 0 && compareTo(COPY) <= 0;
  }

  /** Whether its last two operands are the expected value and the new one. */
  public boolean compares() {
    return this == COMPARE_AND_SET || this == WEAK_COMPARE_AND_SET || this == COMPARE_AND_EXCHANGE;
  }

  /** Whether a probe must be told when the instruction is over, and not only before it. */
  public boolean endsAfterwards() {
    return isData() || this == LOCK || this == WAIT || this == JOIN;
  }
}
