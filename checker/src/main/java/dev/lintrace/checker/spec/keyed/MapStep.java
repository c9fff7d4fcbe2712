package dev.lintrace.checker.spec.keyed;

import static dev.lintrace.checker.spec.Sentinel.ABSENT;
import static dev.lintrace.checker.spec.Sentinel.INEXACT;
import static dev.lintrace.checker.spec.Sentinel.SOME;
import static dev.lintrace.checker.spec.Sentinel.UNKNOWN;

import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A call on one key of a map, as {@link java.util.Map} specifies it, null values included.
 *
 * @param expected the value that a conditional method compares with
 * @param value the value to store, or the default to return
 * @param runs what the call's function was given and gave back, each time that it ran
 * @param result {@link Sentinel#UNKNOWN} if it is not known
 */
record MapStep(
    Kind kind,
    @Nullable Object key,
    @Nullable Object expected,
    @Nullable Object value,
    List<Run> runs,
    @Nullable Object result)
    implements Step.OnKey<KeyedState> {

  enum Kind {
    GET,
    CONTAINS_KEY,
    PUT,
    PUT_IF_ABSENT,
    REPLACE,
    REPLACE_IF_EQUAL,
    REMOVE,
    REMOVE_IF_EQUAL,
    COMPUTE,
    COMPUTE_IF_ABSENT,
    COMPUTE_IF_PRESENT,
    MERGE
  }

  /** One run of a remapping function. {@link #ANY} is one that was not seen to its end. */
  record Run(@Nullable Object old, @Nullable Object computed) {
    static final Run ANY = new Run(UNKNOWN, SOME);
    static final Run ANY_REMOVAL = new Run(UNKNOWN, null);
  }

  @Override
  public void apply(KeyedState state, Consumer<KeyedState> next) {
    Object held = state.get(key);
    Consumer<@Nullable Object> store =
        after -> next.accept(state.with(key, after == INEXACT ? SOME : after));
    if (held != UNKNOWN && held != SOME && (held == ABSENT || expected != INEXACT)) {
      applyTo(held, store);
      return;
    }
    // Values that the call does not mention all behave alike, and SOME stands for them.
    Set<@Nullable Object> candidates = new HashSet<>(Arrays.asList(SOME, expected, value, result));
    runs.forEach(run -> candidates.add(run.old()));
    candidates.remove(UNKNOWN);
    candidates.remove(null);
    if (held == UNKNOWN) {
      candidates.add(ABSENT);
      candidates.add(null);
    } else if (held == null) {
      candidates.add(null);
    }
    candidates.forEach(candidate -> applyTo(candidate, store));
  }

  private void applyTo(@Nullable Object held, Consumer<@Nullable Object> store) {
    boolean present = held != ABSENT;
    Object old = present ? held : null;
    boolean equal = present && Objects.equals(held, expected);
    switch (kind) {
      case GET -> answer(present ? held : value, held, store);
      case CONTAINS_KEY -> answer(present, held, store);
      case PUT -> answer(old, value, store);
      case PUT_IF_ABSENT -> answer(old, old == null ? value : held, store);
      case REPLACE -> answer(old, present ? value : held, store);
      case REPLACE_IF_EQUAL -> answer(equal, equal ? value : held, store);
      case REMOVE -> answer(old, ABSENT, store);
      case REMOVE_IF_EQUAL -> answer(equal, equal ? ABSENT : held, store);
      case COMPUTE -> remap(old, ABSENT, store);
      case COMPUTE_IF_ABSENT, COMPUTE_IF_PRESENT -> {
        if ((old == null) == (kind == Kind.COMPUTE_IF_ABSENT)) {
          remap(old, old == null ? held : ABSENT, store);
        } else {
          answer(old, held, store);
        }
      }
      case MERGE -> {
        if (old == null) {
          answer(value, value, store);
        } else {
          remap(old, ABSENT, store);
        }
      }
    }
  }

  /** A lock-free map runs the function until an attempt succeeds, so any run may be the one. */
  private void remap(
      @Nullable Object old, @Nullable Object ifNull, Consumer<@Nullable Object> store) {
    for (Run run : runs) {
      if (mayBeSame(run.old(), old)) {
        answer(run.computed(), run.computed() == null ? ifNull : run.computed(), store);
      }
    }
  }

  private void answer(
      @Nullable Object due, @Nullable Object after, Consumer<@Nullable Object> store) {
    if (mayBeSame(result, due)) {
      store.accept(after);
    }
  }

  private static boolean mayBeSame(@Nullable Object seen, @Nullable Object due) {
    return seen == UNKNOWN
        || Objects.equals(seen, due)
        || (seen != null && due != null && (seen == INEXACT || due == INEXACT));
  }

  /** Under get and put a key is a register, in which null stands for no value. */
  @Override
  public @Nullable StepRole role() {
    if (result == INEXACT || value == INEXACT) {
      return null;
    }
    if (kind == Kind.PUT && value != null) {
      return result == UNKNOWN ? new StepRole.Write(value) : new StepRole.Swap(result, value);
    }
    return kind == Kind.GET && value == null && result != UNKNOWN
        ? new StepRole.Read(result)
        : null;
  }

  @Override
  public @Nullable List<@Nullable Object> contents(KeyedState state) {
    Object held = state.get(key);
    return held == UNKNOWN || held == SOME
        ? null
        : Collections.singletonList(held == ABSENT ? null : held);
  }

  @Override
  public boolean onlyReads() {
    return switch (kind) {
      case GET, CONTAINS_KEY -> true;
      case PUT_IF_ABSENT -> result != null && result != UNKNOWN;
      case REPLACE_IF_EQUAL, REMOVE_IF_EQUAL -> Boolean.FALSE.equals(result);
      case COMPUTE_IF_ABSENT, COMPUTE_IF_PRESENT -> runs.isEmpty();
      default -> false;
    };
  }
}
