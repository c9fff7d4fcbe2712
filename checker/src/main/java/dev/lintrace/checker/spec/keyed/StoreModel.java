package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What {@code kv} and {@code multi-register} share: every key always holds a value. */
abstract class StoreModel implements Model<KeyedState> {

  /** Stores a value under a key, or else sees it there. */
  record Access(@Nullable Object key, @Nullable Object value, boolean writes)
      implements Step.OnKey<KeyedState> {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      if (isPossibleIn(state)) {
        next.accept(state.with(key, value));
      }
    }

    boolean isPossibleIn(KeyedState state) {
      Object held = state.get(key);
      return writes || held == Sentinel.UNKNOWN || Objects.equals(held, value);
    }

    @Override
    public boolean onlyReads() {
      return !writes;
    }

    @Override
    public StepRole role() {
      return writes ? new StepRole.Write(value) : new StepRole.Read(value);
    }

    @Override
    public @Nullable List<@Nullable Object> contents(KeyedState state) {
      return state.get(key) == Sentinel.UNKNOWN ? null : Collections.singletonList(state.get(key));
    }
  }

  /** A value as the state holds it. */
  abstract @Nullable Object stored(@Nullable Object value);

  /** What the call does unless it throws, or null if it is not of this model. */
  abstract @Nullable Semantics<KeyedState> ownSemantics(Operation call);

  @Override
  public KeyedState empty() {
    return stateOf(null);
  }

  @Override
  public KeyedState stateOf(@Nullable Object contents) {
    KeyedState state = new KeyedState(PersistentList.empty(), stored(null));
    if (contents instanceof Map<?, ?> byKey) {
      for (Map.Entry<?, ?> entry : byKey.entrySet()) {
        state = state.with(entry.getKey(), stored(entry.getValue()));
      }
    } else if (contents instanceof List<?> pairs) {
      for (Object element : pairs) {
        if (!(element instanceof List<?> pair) || pair.size() != 2) {
          throw new IllegalArgumentException(
              "an object, a list of [key, value] pairs, or one value for every key");
        }
        state = state.with(pair.get(0), stored(pair.get(1)));
      }
    } else {
      state = new KeyedState(PersistentList.empty(), stored(contents));
    }
    return state;
  }

  @Override
  public KeyedState anything() {
    return KeyedState.ANYTHING;
  }

  @Override
  public boolean pins(KeyedState state, @Nullable Object key) {
    return false;
  }

  @Override
  public String show(KeyedState state) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (KeyedState.Entry entry : state.entries().toList()) {
      text.add(Values.show(entry.key()) + "=" + Values.show(entry.held()));
    }
    return (state.rest() == Sentinel.UNKNOWN ? text.add("...") : text).toString();
  }

  @Override
  public Semantics<KeyedState> semantics(Operation call) {
    Semantics<KeyedState> semantics = ownSemantics(call);
    if (semantics == null) {
      return CommonCalls.other(call);
    }
    if (call.outcome() instanceof Outcome.Threw threw) {
      return CommonCalls.failed(call, threw);
    }
    return call.args().stream().anyMatch(CommonCalls::hasInexactId)
            || CommonCalls.hasInexactId(CommonCalls.result(call))
        ? semantics.withTrust(Trust.NEVER_AGAIN, "its key or value is recorded by identity")
        : semantics;
  }

  Semantics<KeyedState> read(Operation call) {
    Object value = CommonCalls.result(call);
    return value == Sentinel.UNKNOWN
        ? Semantics.noEffect()
        : Semantics.of(new Access(call.arg(0), stored(value), false));
  }

  Semantics<KeyedState> write(Operation call) {
    return Semantics.of(new Access(call.arg(0), stored(call.arg(1)), true));
  }
}
