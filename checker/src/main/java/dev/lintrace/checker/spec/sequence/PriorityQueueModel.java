package dev.lintrace.checker.spec.sequence;

import dev.lintrace.checker.spec.Calls;
import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Meaning;
import dev.lintrace.checker.spec.Meaning.Trust;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.Sequence;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.Usage;
import dev.lintrace.checker.spec.sequence.HeapStep.Count;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue in natural order, least first, with Dragičević's {@code changeKey}. Capacity is
 * not modelled, so a refusal is right at any time.
 */
public final class PriorityQueueModel implements Model<Heap> {
  /** A longer drain is doubted, since each open step slows a search. */
  private static final int LONGEST_STEPWISE_DRAIN = 64;

  private final Usage usage;

  public PriorityQueueModel(Usage usage) {
    this.usage = usage;
  }

  @Override
  public Heap empty() {
    return Heap.EMPTY;
  }

  @Override
  public Heap holding(@Nullable Object contents) {
    List<Object> values = contents instanceof List<?> given ? withoutNulls(given) : null;
    if (values == null) {
      throw new IllegalArgumentException("a list of the elements");
    }
    return new Heap(Sequence.of(values.stream().sorted(Values.ORDER).toList()), false);
  }

  @Override
  public Heap anything() {
    return Heap.ANYTHING;
  }

  @Override
  public boolean pins(Heap heap, @Nullable Object element) {
    return element != null && heap.holds(element);
  }

  @Override
  public List<Heap> withOneLess(Heap heap) {
    return IntStream.range(0, heap.elements().size())
        .mapToObj(i -> new Heap(heap.elements().remove(i), heap.open()))
        .toList();
  }

  @Override
  public String show(Heap heap) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    heap.elements().toList().forEach(element -> text.add(Values.show(element)));
    return (heap.open() ? text.add("...") : text).toString();
  }

  @Override
  public Meaning<Heap> meaning(Operation call) {
    int arity = call.args().size() - (Calls.takes(call, "java/util/concurrent/TimeUnit") ? 2 : 0);
    if (call.outcome() instanceof Outcome.Threw threw) {
      if (arity != 0 || !threw.exception().equals("java.util.NoSuchElementException")) {
        // As in the other models, what is left out anyway may throw what it likes.
        return Calls.isBeyondModels(call) ? Calls.other(call) : Calls.failed(call, threw);
      }
    }
    Meaning<Heap> meaning = arity == 0 ? withoutArgument(call) : withArguments(call, arity);
    return meaning == null ? Calls.other(call) : meaning;
  }

  private @Nullable Meaning<Heap> withoutArgument(Operation call) {
    Object result = Calls.threw(call) ? null : Calls.result(call);
    return switch (call.name()) {
      case "poll", "take", "remove", "removeMin", "deleteMin", "extractMin" ->
          atHead(call, result, true);
      case "peek", "element" -> atHead(call, result, false);
      case "isEmpty" ->
          result instanceof Boolean empty
              ? Meaning.of(empty ? Count.NONE : Count.AT_LEAST_ONE)
              : Meaning.noEffect();
      case "size" ->
          usage.strict() && result instanceof Number size
              ? Meaning.of(new Count(size.intValue(), size.intValue()))
              : Meaning.leftOut(Calls.ESTIMATE);
      case "clear" -> usage.bulk(Meaning.of(new HeapStep.Clear()));
      default -> null;
    };
  }

  private Meaning<Heap> atHead(Operation call, @Nullable Object head, boolean removes) {
    if (head == null) {
      return Meaning.of(Count.NONE);
    }
    if (head == Marker.UNKNOWN) {
      return unanswered(call, removes);
    }
    return inOrder(Meaning.of(removes ? new HeapStep.Take(head) : new HeapStep.Peek(head)), head);
  }

  private Meaning<Heap> unanswered(Operation call, boolean removes) {
    return removes
        ? inOrder(Meaning.of(new HeapStep.TakeAny(call.isPending())), Marker.UNKNOWN)
        : Meaning.noEffect();
  }

  /** A call at the head can be neither blamed nor passed if the order is not known. */
  private Meaning<Heap> inOrder(Meaning<Heap> meaning, Object head) {
    return usage.naturalOrder() && (head == Marker.UNKNOWN || NaturalOrder.covers(head))
        ? meaning
        : meaning.doubted(Trust.NONE, NaturalOrder.NOT_RECORDED);
  }

  private @Nullable Meaning<Heap> withArguments(Operation call, int arity) {
    Object value = call.arg(0);
    if (value == null) {
      return Boolean.FALSE.equals(Calls.result(call)) ? Meaning.noEffect() : null;
    }
    boolean refused = Calls.answersYesOrNo(call) && Boolean.FALSE.equals(Calls.result(call));
    if (call.name().equals("drainTo")) {
      return drain(call);
    }
    if (call.name().equals("changeKey")) {
      return arity == 2 && call.arg(1) != null ? replace(call, value, call.arg(1)) : null;
    }
    if (arity != 1) {
      return null;
    }
    return switch (call.name()) {
      case "offer", "add", "put", "insert" ->
          refused ? Meaning.noEffect() : Meaning.of(new HeapStep.Add(List.of(value)));
      case "remove" -> Calls.answersYesOrNo(call) ? replace(call, value, null) : null;
      case "contains" ->
          Calls.result(call) instanceof Boolean found
              ? byEquals(value, new HeapStep.Contains(value, found))
              : Meaning.noEffect();
      case "addAll" -> {
        List<Object> all =
            value instanceof CollectionContents added ? withoutNulls(added.elements()) : null;
        yield all == null ? null : usage.bulk(Meaning.of(new HeapStep.Add(all)));
      }
      default -> null;
    };
  }

  private static Meaning<Heap> replace(Operation call, Object old, @Nullable Object value) {
    Object result = Calls.result(call);
    return byEquals(
        old,
        Boolean.FALSE.equals(result)
            ? new HeapStep.Contains(old, false)
            : new HeapStep.Replace(old, value, !Boolean.TRUE.equals(result)));
  }

  private static Meaning<Heap> byEquals(Object sought, HeapStep step) {
    Meaning<Heap> meaning = Meaning.of(step);
    return Calls.isVague(sought)
        ? meaning.doubted(Trust.NEVER_AGAIN, "elements are recorded by identity")
        : meaning;
  }

  private @Nullable Meaning<Heap> drain(Operation call) {
    if (!(Calls.result(call) instanceof Integer count) || count > LONGEST_STEPWISE_DRAIN) {
      return null;
    }
    List<Step<Heap>> polls = Collections.nCopies(Math.max(count, 0), new HeapStep.TakeAny(false));
    return inOrder(new Meaning<>(polls, Trust.FULL, null), Marker.UNKNOWN);
  }

  private static @Nullable List<Object> withoutNulls(List<?> values) {
    return values.stream().anyMatch(Objects::isNull) ? null : List.<Object>copyOf(values);
  }
}
