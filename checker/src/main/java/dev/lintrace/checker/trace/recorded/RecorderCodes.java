package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.ValueType;
import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Translates the recorder's codes, which are part of the format on disk, into the event model. */
final class RecorderCodes {
  private static final EventKind[] KINDS =
      Arrays.stream(AccessCode.values())
          .map(code -> EventKind.valueOf(code.name()))
          .toArray(EventKind[]::new);
  private static final AccessMode[] MODES =
      Arrays.stream(ModeCode.values())
          .map(code -> AccessMode.valueOf(code.name()))
          .toArray(AccessMode[]::new);

  private RecorderCodes() {}

  @SuppressWarnings("EnumOrdinal")
  static EventKind kind(AccessCode code) {
    return KINDS[code.ordinal()];
  }

  /** Null for a step that is no event, but only states a fact about its location. */
  static @Nullable EventKind kind(StepCode code) {
    return switch (code) {
      case READ -> EventKind.READ;
      case WRITE -> EventKind.WRITE;
      case UPDATE -> EventKind.UPDATE;
      case MISMATCH -> EventKind.FAILED_CAS;
      case FENCE -> EventKind.FENCE;
      case LOCK, WAKE -> EventKind.ACQUIRE;
      case UNLOCK, WAIT -> EventKind.RELEASE;
      case LOCK_SHARED -> EventKind.ACQUIRE_SHARED;
      case UNLOCK_SHARED -> EventKind.RELEASE_SHARED;
      case FRESH, UNSEEN, KEPT -> null;
    };
  }

  /** Whether a step counts as an access of memory. */
  static boolean isAccess(StepCode code) {
    EventKind kind = kind(code);
    return kind != null && kind.hasLocation();
  }

  @SuppressWarnings("EnumOrdinal")
  static AccessMode mode(EventKind kind, ModeCode code) {
    return kind.isLock() ? AccessMode.NONE : MODES[code.ordinal()];
  }

  static ValueType type(EventKind kind, TypeCode code) {
    return kind.isLock()
        ? ValueType.LOCK
        : switch (code) {
          case BOOLEAN -> ValueType.BOOLEAN;
          case CHAR -> ValueType.CHAR;
          case FLOAT -> ValueType.FLOAT;
          case DOUBLE -> ValueType.DOUBLE;
          case REFERENCE -> ValueType.REFERENCE;
          case NONE, BYTE, SHORT, INT, LONG -> ValueType.INTEGER;
        };
  }
}
