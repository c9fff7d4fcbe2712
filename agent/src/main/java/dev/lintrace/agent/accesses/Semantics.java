package dev.lintrace.agent.accesses;

import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.TypeCode;

/**
 * What an access does with values, and how it is ordered.
 *
 * @param type the location's; {@code NONE} if only the variable handle knows it
 */
public record Semantics(Operation operation, ModeCode mode, TypeCode type) {
  /** Of a call, a monitor or a lock, and of every site unless values are recorded. */
  public static final Semantics NONE = new Semantics(Operation.NONE, ModeCode.PLAIN, TypeCode.NONE);

  /** How the value that is written follows from the operands and the value that is read. */
  public enum Operation {
    NONE,
    READ,
    WRITE,
    GET_AND_SET,
    GET_AND_ADD,
    ADD_AND_GET,
    GET_AND_OR,
    GET_AND_AND,
    GET_AND_XOR,
    COMPARE_AND_SET,
    /** May fail although the location holds the expected value. */
    WEAK_COMPARE_AND_SET,
    COMPARE_AND_EXCHANGE,
    /** Writes what a function makes of the value that it reads. */
    APPLY,
    /** A full fence if its mode is volatile; one that orders stores if it is release. */
    FENCE;

    /** Whether the first operand is the value that the location is expected to hold. */
    boolean compares() {
      return this == COMPARE_AND_SET
          || this == WEAK_COMPARE_AND_SET
          || this == COMPARE_AND_EXCHANGE;
    }
  }
}
