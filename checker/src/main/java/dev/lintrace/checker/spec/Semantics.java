package dev.lintrace.checker.spec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model says that one call did.
 *
 * @param steps the best guess at what it did: each at some instant of the call, in any order
 * @param trust how far a violation may rest on that guess
 * @param note what kind of call it is, if it is uncertain or left unchecked; null if it is fully
 *     checked
 */
public record Semantics<S>(List<Step<S>> steps, Trust trust, @Nullable String note) {

  /**
   * How sure the steps are. A history that they explain is legal at any level; one that they do not
   * is a violation only if it also fails outside the times at which they are unsure.
   */
  public enum Trust {
    FULL,
    /** As {@link #NOT_DURING} if another call overlaps it. */
    WHEN_ALONE,
    /** It may have done anything while it ran. */
    NOT_DURING,
    /** From its start on, the object may change unseen. */
    NEVER_AGAIN,
    /** As {@link #NOT_DURING}, and the object cannot be called correct either. */
    NONE
  }

  public static <S> Semantics<S> of(Step<S> step) {
    return new Semantics<>(List.of(step), Trust.FULL, null);
  }

  /** A call that is right in any state, and changes none. */
  public static <S> Semantics<S> noEffect() {
    return new Semantics<>(List.of(), Trust.FULL, null);
  }

  /** A call that only reads, and whose result is not checked. */
  public static <S> Semantics<S> leftOut(String note) {
    return new Semantics<>(List.of(), Trust.FULL, note);
  }

  /** A call that is guessed to change nothing. */
  public static <S> Semantics<S> uncertain(Trust trust, String note) {
    return new Semantics<>(List.of(), trust, note);
  }

  public Semantics<S> withTrust(Trust lowerTrust, String why) {
    return new Semantics<>(steps, lowerTrust, why);
  }
}
