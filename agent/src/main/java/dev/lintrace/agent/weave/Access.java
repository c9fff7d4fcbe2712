package dev.lintrace.agent.weave;

import dev.lintrace.agent.accesses.AccessSite.FieldName;
import dev.lintrace.agent.accesses.Effect;
import dev.lintrace.agent.accesses.Semantics;
import dev.lintrace.agent.accesses.Target;
import org.jspecify.annotations.Nullable;

/** What an instruction does to memory, apart from how it is woven. */
public record Access(
    Target target,
    Effect effect,
    Operands operands,
    Outcome outcome,
    @Nullable FieldName field,
    Semantics semantics) {

  static final Access PLAIN_CALL = new Access(Target.NONE, Effect.NONE, Operands.SUBJECT);

  /** Which of the instruction's operands name the location. The subject is the first of all. */
  enum Operands {
    SUBJECT,
    SUBJECT_POSITION,
    SUBJECT_TARGET,
    SUBJECT_TARGET_POSITION,
    /** None: the instruction names the class of a static field. */
    CLASS,
    /** The subject is an array, and all of it is meant. */
    ARRAY,
    ARRAY_LENGTH,
    ARRAY_FROM_TO,
    /** Those of {@code System.arraycopy}. */
    COPY
  }

  /** How the result tells whether the access succeeded. */
  enum Outcome {
    ALWAYS,
    /** It is true, or a stamp other than zero. */
    NONZERO,
    /** It equals the last argument but one. */
    AS_EXPECTED
  }

  Access(Target target, Effect effect, Operands operands) {
    this(target, effect, operands, Outcome.ALWAYS, null);
  }

  Access(
      Target target, Effect effect, Operands operands, Outcome outcome, @Nullable FieldName field) {
    this(target, effect, operands, outcome, field, Semantics.NONE);
  }

  /** A probe that is told the values can compare them itself. */
  Access with(Semantics known) {
    Outcome told = outcome == Outcome.AS_EXPECTED ? Outcome.ALWAYS : outcome;
    return new Access(target, effect, operands, told, field, known);
  }

  /** Whether the probe learns all that it reads and writes. */
  boolean hasValues() {
    return switch (semantics.operation()) {
      case NONE, FENCE -> false;
      default -> true;
    };
  }
}
