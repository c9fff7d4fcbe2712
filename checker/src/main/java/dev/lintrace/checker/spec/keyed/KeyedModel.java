package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What maps and sets share: the methods on all keys, and the check that keys can be compared. */
abstract class KeyedModel implements Model<KeyedState> {
  private final ModelContext context;
  private final boolean sorted;
  private final NavigationCalls navigation;

  KeyedModel(ModelContext context, boolean isMap) {
    this.navigation = new NavigationCalls(context, isMap);
    this.context = context;
    this.sorted = context.isSorted();
  }

  /** The step of a call whose first argument is a key, or null if it is no such call. */
  abstract @Nullable Step<KeyedState> stepOnKey(Operation call);

  /**
   * The entry that an element of {@link CollectionContents} stands for, or null if it stands for
   * none.
   */
  abstract KeyedState.@Nullable Entry entryOf(@Nullable Object element);

  abstract String show(KeyedState.Entry entry);

  @Override
  public KeyedState empty() {
    return KeyedState.EMPTY;
  }

  @Override
  public KeyedState anything() {
    return KeyedState.ANYTHING;
  }

  @Override
  public boolean hasKeys() {
    return true;
  }

  @Override
  public boolean pins(KeyedState state, @Nullable Object key) {
    return state.get(key) != Sentinel.ABSENT && state.get(key) != Sentinel.UNKNOWN;
  }

  @Override
  public List<KeyedState> withOneLess(KeyedState state) {
    return state.entries().toList().stream()
        .map(entry -> state.with(entry.key(), Sentinel.ABSENT))
        .toList();
  }

  @Override
  public String show(KeyedState state) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (KeyedState.Entry entry : state.entries().toList()) {
      text.add(show(entry));
    }
    return (state.rest() == Sentinel.ABSENT ? text : text.add("...")).toString();
  }

  @Override
  public Semantics<KeyedState> semantics(Operation call) {
    Semantics<KeyedState> semantics = call.args().isEmpty() ? onAllKeys(call) : onKeys(call);
    if (semantics == null) {
      if (context.is("java.util.Map") && call.name().equals("contains")) {
        return Semantics.leftOut("only reads"); // Hashtable's name for containsValue.
      }
      Semantics<KeyedState> found = navigation.semantics(call);
      return found == null ? CommonCalls.other(call) : found;
    }
    return call.outcome() instanceof Outcome.Threw threw
        ? CommonCalls.failed(call, threw)
        : semantics;
  }

  /** The state with these entries; unknown if their keys cannot be told apart. */
  KeyedState stateOfAll(List<?> elements, String expected) {
    KeyedState state = KeyedState.EMPTY;
    for (Object element : elements) {
      KeyedState.Entry entry = entryOf(element);
      if (entry == null) {
        throw new IllegalArgumentException(expected);
      }
      if (isUncomparable(entry.key())) {
        return KeyedState.ANYTHING;
      }
      state = state.with(entry.key(), entry.held());
    }
    return state;
  }

  private @Nullable Semantics<KeyedState> onAllKeys(Operation call) {
    return switch (call.name()) {
      case "isEmpty" ->
          context.checksEmptiness() && CommonCalls.result(call) instanceof Boolean empty
              ? Semantics.of(new AllKeysStep.Count(empty ? 0 : 1, empty ? 0 : Long.MAX_VALUE))
              : Semantics.leftOut(CommonCalls.ESTIMATE);
      case "size", "mappingCount" ->
          context.strict() && CommonCalls.result(call) instanceof Number size
              ? Semantics.of(new AllKeysStep.Count(size.longValue(), size.longValue()))
              : Semantics.leftOut(CommonCalls.ESTIMATE);
      case "clear" -> context.bulk(Semantics.of(new Step.Clear<>(empty())));
      default -> null;
    };
  }

  private @Nullable Semantics<KeyedState> onKeys(Operation call) {
    if (call.name().equals("putAll") || call.name().equals("addAll")) {
      return call.arg(0) instanceof CollectionContents added ? putAll(added) : null;
    }
    Step<KeyedState> step = stepOnKey(call);
    if (step == null) {
      return null;
    }
    return isUncomparable(step.key())
        ? withUncomparableKey(Semantics.of(step))
        : Semantics.of(step);
  }

  private @Nullable Semantics<KeyedState> putAll(CollectionContents added) {
    if (added.elements().stream().anyMatch(element -> entryOf(element) == null)) {
      return null;
    }
    List<KeyedState.Entry> entries = added.elements().stream().map(this::entryOf).toList();
    Semantics<KeyedState> atomic = Semantics.of(new AllKeysStep.PutAll(entries));
    return entries.stream().anyMatch(entry -> isUncomparable(entry.key()))
        ? withUncomparableKey(atomic)
        : context.bulk(atomic);
  }

  /** A sorted map compares by {@code compareTo}, which need not agree with {@code equals}. */
  private boolean isUncomparable(@Nullable Object key) {
    return CommonCalls.hasInexactId(key) || (sorted && key instanceof OpaqueValue);
  }

  private static Semantics<KeyedState> withUncomparableKey(Semantics<KeyedState> semantics) {
    return semantics.withTrust(
        Trust.NEVER_AGAIN, "its key could not be compared as the object does");
  }
}
