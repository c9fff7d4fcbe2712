package dev.lintrace.checker.spec;

import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sequential specification of a data type: its behaviour on one thread.
 *
 * @param <S> its state: immutable, and equal to another only if no calls can tell them apart
 */
public interface Model<S> {
  S empty();

  /**
   * The state with these contents.
   *
   * @throws IllegalArgumentException if they do not suit the data type; the message says what would
   */
  default S stateOf(@Nullable Object contents) {
    throw new IllegalArgumentException("nothing, as this model has a fixed first state");
  }

  /** The state after this constructor call, or null to treat it as a collection's constructor. */
  default @Nullable S constructed(ObjectOrigin.Constructed made) {
    return null;
  }

  /** A state that allows whatever any state allows, or null if the model has none. */
  default @Nullable S anything() {
    return null;
  }

  Semantics<S> semantics(Operation call);

  /**
   * This model, or one that merges the states which no call of this history tells apart. Such a one
   * must give each call at most one step, and its states are never shown.
   */
  default Model<S> narrowedTo(History history) {
    return this;
  }

  /**
   * Whether the initial state keeps a shrinker from dropping all steps that name this element, as
   * when it holds the element already; see {@link Step#elements}.
   */
  default boolean pins(S state, @Nullable Object element) {
    return !state.equals(empty()) && !state.equals(anything());
  }

  /** Whether it is a map or a set, whose calls mostly concern one key each. */
  default boolean hasKeys() {
    return false;
  }

  /** The states that the loss of one element leads to, for {@link BulkRemovalModel}. */
  default List<S> withOneLess(S state) {
    return List.of();
  }

  /** The state as text that completes "the object holds ...". */
  default String show(S state) {
    return state.toString();
  }
}
