package dev.lintrace.checker.spec;

import org.jspecify.annotations.Nullable;

/**
 * What a step does, in the few terms that the monitors know. It must say all that the step does in
 * a state that {@link Step#contents} can list. If a call's one number is the element or the key of
 * its step, the same call with any other number must have the same role for that number.
 */
public sealed interface StepRole {
  /** Null for a step that neither adds, takes nor peeks at an element. */
  default @Nullable Action action() {
    return null;
  }

  /** What the action is done with; null without one, or if that is not known. */
  default @Nullable Object element() {
    return null;
  }

  /** What is done with an element. */
  enum Action {
    ADD,
    TAKE,
    PEEK,
    /** Takes an element that is not known, or does nothing if there is none. */
    TAKE_ANY
  }

  /** An action at the first or the last end of a sequence. */
  record AtEnd(Action action, boolean first, @Nullable Object element) implements StepRole {}

  /** An action on a priority queue, which gives the least element in natural order. */
  record Ranked(Action action, @Nullable Object element) implements StepRole {}

  /** Sees whether a queue, a stack or a priority queue holds anything. */
  record Emptiness(boolean empty) implements StepRole {
    public static final StepRole EMPTY = new Emptiness(true);
    public static final StepRole NOT_EMPTY = new Emptiness(false);
  }

  /** Finds a key present, absent or (null) either way, and leaves it present or not. */
  record Presence(@Nullable Boolean before, boolean after) implements StepRole {}

  /** Sees this value in a register. */
  record Read(@Nullable Object value) implements StepRole {}

  /** Stores this value in a register, whatever it held. */
  record Write(@Nullable Object value) implements StepRole {}

  /** Sees one value in a register and stores another, at once. */
  record Swap(@Nullable Object old, @Nullable Object value) implements StepRole {}
}
