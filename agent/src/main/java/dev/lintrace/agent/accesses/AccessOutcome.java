package dev.lintrace.agent.accesses;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;

/** What an access did, judged from its operands and its result. */
enum AccessOutcome {
  /** Nothing was written, and what was read is not known. */
  NOTHING(StepCode.UNSEEN),
  READ(StepCode.READ),
  /** A compare-and-set has read some other value than it expected. */
  MISMATCH(StepCode.MISMATCH),
  WRITE(StepCode.WRITE),
  UPDATE(StepCode.UPDATE),
  /** Something was written, and it is not known what. */
  UNKNOWN_WRITE(StepCode.UNSEEN);

  final StepCode step;

  AccessOutcome(StepCode step) {
    this.step = step;
  }

  /** Ask once, when the access is over: this replaces an operand by the value that it led to. */
  static AccessOutcome of(PendingAccess access, AccessKind kind, boolean succeeded) {
    return switch (kind) {
      case READ -> access.isReadKnown ? READ : NOTHING;
      case WRITE -> access.isWrittenKnown ? WRITE : UNKNOWN_WRITE;
      case APPLY, GET_AND_SET -> update(access);
      case GET_AND_ADD, ADD_AND_GET, GET_AND_OR, GET_AND_AND, GET_AND_XOR ->
          calculate(access, kind);
      case COMPARE_AND_SET -> succeeded ? update(access) : mismatch(access);
      case WEAK_COMPARE_AND_SET -> succeeded ? update(access) : NOTHING;
      case COMPARE_AND_EXCHANGE -> exchange(access);
      default -> NOTHING;
    };
  }

  private static AccessOutcome mismatch(PendingAccess access) {
    return access.isReadKnown ? MISMATCH : NOTHING;
  }

  private static AccessOutcome update(PendingAccess access) {
    if (!access.isWrittenKnown) {
      return UNKNOWN_WRITE;
    }
    return access.isReadKnown ? UPDATE : WRITE;
  }

  private static AccessOutcome exchange(PendingAccess access) {
    if (!access.isReadKnown) {
      return UNKNOWN_WRITE;
    }
    return access.foundOther ? READ : update(access);
  }

  private static AccessOutcome calculate(PendingAccess access, AccessKind kind) {
    if (!access.isReadKnown || !access.isWrittenKnown) {
      return UNKNOWN_WRITE;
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
    return ValueBits.isNaN(access.written, type) ? UNKNOWN_WRITE : UPDATE;
  }
}
