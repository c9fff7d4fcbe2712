package dev.lintrace.checker.spec;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a call did at one instant, given its arguments and its result. Equal steps must behave
 * alike, since a search tries only one of them.
 */
public interface Step<S> {
  /** The key of a step that concerns the whole object. */
  Object WHOLE = Sentinel.WHOLE;

  /** A step that never changes the object. */
  interface Observer<S> extends Step<S> {
    @Override
    default boolean onlyReads() {
      return true;
    }
  }

  /** A step that names one element: its key. */
  interface OnKey<S> extends Step<S> {
    @Override
    default List<@Nullable Object> elements() {
      return Collections.singletonList(key());
    }
  }

  /** A step that names one element: its value. */
  interface OnValue<S> extends Step<S> {
    @Nullable Object value();

    @Override
    default @Nullable List<@Nullable Object> elements() {
      return Collections.singletonList(value());
    }
  }

  /** Removes everything. */
  record Clear<S>(S empty) implements Step<S> {
    @Override
    public void apply(S state, Consumer<S> next) {
      next.accept(empty);
    }

    @Override
    public List<@Nullable Object> elements() {
      return List.of();
    }
  }

  /** Gives each state that may follow; none if the step cannot happen in this one. */
  void apply(S state, Consumer<S> next);

  /** Whether it leaves the object as it is. It may still narrow a state that is partly unknown. */
  default boolean onlyReads() {
    return false;
  }

  /** The one part of the object that it touches. Steps on different keys are independent. */
  default @Nullable Object key() {
    return WHOLE;
  }

  /**
   * The elements that it names, which lets a counterexample shrink: if a run is legal, it must stay
   * so without all the steps that name just one element, provided that no other step names it too.
   * Null, which forbids that, is for a step that depends on elements which it does not name.
   */
  default @Nullable List<@Nullable Object> elements() {
    return null;
  }

  /** What it does, for the monitors; null leaves its partition to a search. */
  default @Nullable StepRole role() {
    return null;
  }

  /**
   * What the state holds under this step's key, in the terms of its {@link #role}: a sequence's
   * elements from first to last, a priority queue's in any order, a register's one value, and for a
   * set the key if it is present. Null if that is not fully known.
   */
  default @Nullable List<@Nullable Object> contents(S state) {
    return null;
  }
}
