package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.Calls;
import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Meaning;
import dev.lintrace.checker.spec.Meaning.Trust;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Role;
import dev.lintrace.checker.spec.Sequence;
import dev.lintrace.checker.spec.Step;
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
abstract class StoreModel implements Model<Slots> {

  /** Stores a value under a key, or else sees it there. */
  record Access(@Nullable Object key, @Nullable Object value, boolean writes)
      implements Step<Slots> {
    @Override
    public void apply(Slots slots, Consumer<Slots> next) {
      if (isPossibleIn(slots)) {
        next.accept(slots.with(key, value));
      }
    }

    boolean isPossibleIn(Slots slots) {
      Object held = slots.get(key);
      return writes || held == Marker.UNKNOWN || Objects.equals(held, value);
    }

    @Override
    public boolean onlyReads() {
      return !writes;
    }

    @Override
    public List<@Nullable Object> elements() {
      return Collections.singletonList(key);
    }

    @Override
    public Role role() {
      return writes ? new Role.Write(value) : new Role.Read(value);
    }

    @Override
    public @Nullable List<@Nullable Object> contents(Slots slots) {
      return slots.get(key) == Marker.UNKNOWN ? null : Collections.singletonList(slots.get(key));
    }
  }

  /** A value as the state holds it. */
  abstract @Nullable Object stored(@Nullable Object value);

  /** What the call does unless it throws, or null if it is not of this model. */
  abstract @Nullable Meaning<Slots> ownMeaning(Operation call);

  @Override
  public Slots empty() {
    return holding(null);
  }

  @Override
  public Slots holding(@Nullable Object contents) {
    Slots slots = new Slots(Sequence.empty(), stored(null));
    if (contents instanceof Map<?, ?> byKey) {
      for (Map.Entry<?, ?> entry : byKey.entrySet()) {
        slots = slots.with(entry.getKey(), stored(entry.getValue()));
      }
    } else if (contents instanceof List<?> pairs) {
      for (Object element : pairs) {
        if (!(element instanceof List<?> pair) || pair.size() != 2) {
          throw new IllegalArgumentException(
              "an object, a list of [key, value] pairs, or one value for every key");
        }
        slots = slots.with(pair.get(0), stored(pair.get(1)));
      }
    } else {
      slots = new Slots(Sequence.empty(), stored(contents));
    }
    return slots;
  }

  @Override
  public Slots anything() {
    return Slots.ANYTHING;
  }

  @Override
  public boolean pins(Slots slots, @Nullable Object key) {
    return false;
  }

  @Override
  public String show(Slots slots) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Slots.Entry entry : slots.entries().toList()) {
      text.add(Values.show(entry.key()) + "=" + Values.show(entry.held()));
    }
    return (slots.rest() == Marker.UNKNOWN ? text.add("...") : text).toString();
  }

  @Override
  public Meaning<Slots> meaning(Operation call) {
    Meaning<Slots> meaning = ownMeaning(call);
    if (meaning == null) {
      return Calls.other(call);
    }
    if (call.outcome() instanceof Outcome.Threw threw) {
      return Calls.failed(call, threw);
    }
    return call.args().stream().anyMatch(Calls::isVague) || Calls.isVague(Calls.result(call))
        ? meaning.doubted(Trust.NEVER_AGAIN, "its key or value is recorded by identity")
        : meaning;
  }

  Meaning<Slots> read(Operation call) {
    Object value = Calls.result(call);
    return value == Marker.UNKNOWN
        ? Meaning.noEffect()
        : Meaning.of(new Access(call.arg(0), stored(value), false));
  }

  Meaning<Slots> write(Operation call) {
    return Meaning.of(new Access(call.arg(0), stored(call.arg(1)), true));
  }
}
