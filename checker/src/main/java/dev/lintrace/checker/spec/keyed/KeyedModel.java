package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.Calls;
import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Meaning;
import dev.lintrace.checker.spec.Meaning.Trust;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.Usage;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What maps and sets share: the methods on all keys, and the care over how keys are compared. */
abstract class KeyedModel implements Model<Slots> {
  private final Usage usage;
  private final boolean sorted;
  private final Navigation navigation;

  KeyedModel(Usage usage, boolean isMap) {
    this.navigation = new Navigation(usage, isMap);
    this.usage = usage;
    this.sorted = usage.isSorted();
  }

  /** The step of a call whose first argument is a key, or null if it is no such call. */
  abstract @Nullable Step<Slots> stepOnKey(Operation call);

  /**
   * The entry that an element of {@link CollectionContents} stands for, or null if it stands for
   * none.
   */
  abstract Slots.@Nullable Entry entryOf(@Nullable Object element);

  abstract String show(Slots.Entry entry);

  @Override
  public Slots empty() {
    return Slots.EMPTY;
  }

  @Override
  public Slots anything() {
    return Slots.ANYTHING;
  }

  @Override
  public boolean hasKeys() {
    return true;
  }

  @Override
  public boolean pins(Slots slots, @Nullable Object key) {
    return slots.get(key) != Marker.ABSENT && slots.get(key) != Marker.UNKNOWN;
  }

  @Override
  public List<Slots> withOneLess(Slots slots) {
    return slots.entries().toList().stream()
        .map(entry -> slots.with(entry.key(), Marker.ABSENT))
        .toList();
  }

  @Override
  public String show(Slots slots) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Slots.Entry entry : slots.entries().toList()) {
      text.add(show(entry));
    }
    return (slots.rest() == Marker.ABSENT ? text : text.add("...")).toString();
  }

  @Override
  public Meaning<Slots> meaning(Operation call) {
    Meaning<Slots> meaning = call.args().isEmpty() ? onAllKeys(call) : onKeys(call);
    if (meaning == null) {
      if (usage.is("java.util.Map") && call.name().equals("contains")) {
        return Meaning.leftOut("only reads"); // Hashtable's name for containsValue.
      }
      Meaning<Slots> found = navigation.meaning(call);
      return found == null ? Calls.other(call) : found;
    }
    return call.outcome() instanceof Outcome.Threw threw ? Calls.failed(call, threw) : meaning;
  }

  /** The state with these entries; unknown if their keys cannot be told apart. */
  Slots holdingAll(List<?> elements, String expected) {
    Slots slots = Slots.EMPTY;
    for (Object element : elements) {
      Slots.Entry entry = entryOf(element);
      if (entry == null) {
        throw new IllegalArgumentException(expected);
      }
      if (isDoubtful(entry.key())) {
        return Slots.ANYTHING;
      }
      slots = slots.with(entry.key(), entry.held());
    }
    return slots;
  }

  private @Nullable Meaning<Slots> onAllKeys(Operation call) {
    return switch (call.name()) {
      case "isEmpty" ->
          usage.checksEmptiness() && Calls.result(call) instanceof Boolean empty
              ? Meaning.of(new SlotsStep.Count(empty ? 0 : 1, empty ? 0 : Long.MAX_VALUE))
              : Meaning.leftOut(Calls.ESTIMATE);
      case "size", "mappingCount" ->
          usage.strict() && Calls.result(call) instanceof Number size
              ? Meaning.of(new SlotsStep.Count(size.longValue(), size.longValue()))
              : Meaning.leftOut(Calls.ESTIMATE);
      case "clear" -> usage.bulk(Meaning.of(new SlotsStep.Clear()));
      default -> null;
    };
  }

  private @Nullable Meaning<Slots> onKeys(Operation call) {
    if (call.name().equals("putAll") || call.name().equals("addAll")) {
      return call.arg(0) instanceof CollectionContents added ? putAll(added) : null;
    }
    Step<Slots> step = stepOnKey(call);
    if (step == null) {
      return null;
    }
    return isDoubtful(step.key()) ? withDoubtfulKey(Meaning.of(step)) : Meaning.of(step);
  }

  private @Nullable Meaning<Slots> putAll(CollectionContents added) {
    if (added.elements().stream().anyMatch(element -> entryOf(element) == null)) {
      return null;
    }
    List<Slots.Entry> entries = added.elements().stream().map(this::entryOf).toList();
    Meaning<Slots> atomic = Meaning.of(new SlotsStep.PutAll(entries));
    return entries.stream().anyMatch(entry -> isDoubtful(entry.key()))
        ? withDoubtfulKey(atomic)
        : usage.bulk(atomic);
  }

  /** A sorted map compares by {@code compareTo}, which need not agree with {@code equals}. */
  private boolean isDoubtful(@Nullable Object key) {
    return Calls.isVague(key) || (sorted && key instanceof OpaqueValue);
  }

  private static Meaning<Slots> withDoubtfulKey(Meaning<Slots> meaning) {
    return meaning.doubted(Trust.NEVER_AGAIN, "its key could not be compared as the object does");
  }
}
