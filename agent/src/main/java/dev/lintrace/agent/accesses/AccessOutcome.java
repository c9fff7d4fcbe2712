package dev.lintrace.agent.accesses;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import org.jspecify.annotations.Nullable;

/** What an access did, judged from its operands and its result. */
final class AccessOutcome {
  private AccessOutcome() {}

  /**
   * Ask once, when the access is over: this replaces an operand by the value that it led to.
   *
   * @return {@code UNSEEN} if an unknown value was written; null if there is nothing to record
   */
  static @Nullable StepCode of(PendingAccess access, AccessKind kind, boolean succeeded) {
    return switch (kind) {
      case READ -> access.isReadKnown ? StepCode.READ : null;
      case WRITE -> access.isWrittenKnown ? StepCode.WRITE : StepCode.UNSEEN;
      case APPLY, GET_AND_SET -> update(access);
      case GET_AND_ADD, ADD_AND_GET, GET_AND_OR, GET_AND_AND, GET_AND_XOR ->
          calculate(access, kind);
      case COMPARE_AND_SET -> succeeded ? update(access) : mismatch(access);
      case WEAK_COMPARE_AND_SET -> succeeded ? update(access) : null;
      case COMPARE_AND_EXCHANGE -> exchange(access);
      default -> null;
    };
  }

  private static @Nullable StepCode mismatch(PendingAccess access) {
    return access.isReadKnown ? StepCode.MISMATCH : null;
  }

  private static StepCode update(PendingAccess access) {
    if (!access.isWrittenKnown) {
      return StepCode.UNSEEN;
    }
    return access.isReadKnown ? StepCode.UPDATE : StepCode.WRITE;
  }

  private static StepCode exchange(PendingAccess access) {
    if (!access.isReadKnown) {
      return StepCode.UNSEEN;
    }
    return access.foundOther ? StepCode.READ : update(access);
  }

  private static StepCode calculate(PendingAccess access, AccessKind kind) {
    if (!access.isReadKnown || !access.isWrittenKnown) {
      return StepCode.UNSEEN;
    }
    TypeCode type = access.type;
    long operand = access.written;
    if (kind == AccessKind.ADD_AND_GET) {
      access.read = ValueBits.narrow(access.read - operand, type);
    }
    access.written =
        switch (kind) {
          case GET_AND_OR -> access.read | operand;
          case GET_AND_AND -> access.read & operand;
          case GET_AND_XOR -> access.read ^ operand;
          default -> ValueBits.sum(access.read, operand, type);
        };
    // Java does not say which of its bit patterns a sum that is not a number has.
    return ValueBits.isNaN(access.written, type) ? StepCode.UNSEEN : StepCode.UPDATE;
  }
}
