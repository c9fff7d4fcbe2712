package dev.lintrace.explorer.strategy;

/** An instruction of a toy program. Each call has one register, which is its result. */
record ToyInstruction(Kind kind, int cell, int value) {
  static final int CELLS = 6;
  static final int VALUES = 3;

  enum Kind {
    /** Changes the register alone. */
    LOCAL,
    READ,
    /** Writes the register plus the value. */
    WRITE,
    /** From the value to the next one; a mere read if it fails. */
    CAS,
    /** Reads the cell and, if that is not the value, writes the next cell, all in one step. */
    FUSED,
    /** Blocks while the cell is not 0. */
    LOCK,
    UNLOCK,
    /** Blocks while the cell has the value. */
    AWAIT,
    /** Returns at once if the cell has the value. */
    RETURN_IF,
    /** Starts the call again if the cell has the value. */
    RETRY_IF,
    /** Counts its iterations for as long as the cell has the value, so that no state recurs. */
    COUNT_WHILE
  }

  static ToyInstruction of(Kind kind, int cell) {
    return new ToyInstruction(kind, cell, 0);
  }
}
