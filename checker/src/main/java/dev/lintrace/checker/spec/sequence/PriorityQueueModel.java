package dev.lintrace.checker.spec.sequence;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.sequence.PriorityQueueStep.Count;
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
public record PriorityQueueModel(ModelContext context) implements Model<PriorityQueueState> {
  /** A longer drain is uncertain, since each open step slows a search. */
  private static final int LONGEST_STEPWISE_DRAIN = 64;

  @Override
  public PriorityQueueState empty() {
    return PriorityQueueState.EMPTY;
  }

  @Override
  public PriorityQueueState stateOf(@Nullable Object contents) {
    List<Object> values = contents instanceof List<?> given ? withoutNulls(given) : null;
    if (values == null) {
      throw new IllegalArgumentException("a list of the elements");
    }
    return new PriorityQueueState(
        PersistentList.of(values.stream().sorted(Values.ORDER).toList()), false);
  }

  @Override
  public PriorityQueueState anything() {
    return PriorityQueueState.ANYTHING;
  }

  @Override
  public boolean pins(PriorityQueueState queue, @Nullable Object element) {
    return element != null && queue.holds(element);
  }

  @Override
  public List<PriorityQueueState> withOneLess(PriorityQueueState queue) {
    return IntStream.range(0, queue.elements().size())
        .mapToObj(i -> new PriorityQueueState(queue.elements().remove(i), queue.open()))
        .toList();
  }

  @Override
  public String show(PriorityQueueState queue) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    queue.elements().toList().forEach(element -> text.add(Values.show(element)));
    return (queue.open() ? text.add("...") : text).toString();
  }

  @Override
  public Semantics<PriorityQueueState> semantics(Operation call) {
    int arity =
        call.args().size() - (CommonCalls.takes(call, "java/util/concurrent/TimeUnit") ? 2 : 0);
    if (call.outcome() instanceof Outcome.Threw threw
        && (arity != 0 || !threw.exception().equals("java.util.NoSuchElementException"))) {
      // As in the other models, what is left out anyway may throw what it likes.
      return CommonCalls.isBeyondModels(call)
          ? CommonCalls.other(call)
          : CommonCalls.failed(call, threw);
    }
    Semantics<PriorityQueueState> semantics =
        arity == 0 ? withoutArgument(call) : withArguments(call, arity);
    return semantics == null ? CommonCalls.other(call) : semantics;
  }

  private @Nullable Semantics<PriorityQueueState> withoutArgument(Operation call) {
    Object result = CommonCalls.threw(call) ? null : CommonCalls.result(call);
    return switch (call.name()) {
      case "poll", "take", "remove", "removeMin", "deleteMin", "extractMin" ->
          atHead(call, result, true);
      case "peek", "element" -> atHead(call, result, false);
      case "isEmpty" ->
          result instanceof Boolean empty
              ? Semantics.of(empty ? Count.NONE : Count.AT_LEAST_ONE)
              : Semantics.noEffect();
      case "size" ->
          context.strict() && result instanceof Number size
              ? Semantics.of(new Count(size.intValue(), size.intValue()))
              : Semantics.leftOut(CommonCalls.ESTIMATE);
      case "clear" -> context.bulk(Semantics.of(new Step.Clear<>(empty())));
      default -> null;
    };
  }

  private Semantics<PriorityQueueState> atHead(
      Operation call, @Nullable Object head, boolean removes) {
    if (head == null) {
      return Semantics.of(Count.NONE);
    }
    if (head == Sentinel.UNKNOWN) {
      return removes
          ? trustedIfOrdered(Semantics.of(new PriorityQueueStep.TakeAny(call.isPending())), head)
          : Semantics.noEffect();
    }
    return trustedIfOrdered(
        Semantics.of(removes ? new PriorityQueueStep.Take(head) : new PriorityQueueStep.Peek(head)),
        head);
  }

  /** A call at the head can be proved neither wrong nor right if the order is not known. */
  private Semantics<PriorityQueueState> trustedIfOrdered(
      Semantics<PriorityQueueState> semantics, Object head) {
    return context.naturalOrder() && (head == Sentinel.UNKNOWN || NaturalOrder.covers(head))
        ? semantics
        : semantics.withTrust(Trust.NONE, NaturalOrder.NOT_RECORDED);
  }

  private @Nullable Semantics<PriorityQueueState> withArguments(Operation call, int arity) {
    Object value = call.arg(0);
    if (value == null) {
      return Boolean.FALSE.equals(CommonCalls.result(call)) ? Semantics.noEffect() : null;
    }
    boolean refused =
        CommonCalls.answersYesOrNo(call) && Boolean.FALSE.equals(CommonCalls.result(call));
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
          refused ? Semantics.noEffect() : Semantics.of(new PriorityQueueStep.Add(List.of(value)));
      case "remove" -> CommonCalls.answersYesOrNo(call) ? replace(call, value, null) : null;
      case "contains" ->
          CommonCalls.result(call) instanceof Boolean found
              ? trustedIfExact(value, new PriorityQueueStep.Contains(value, found))
              : Semantics.noEffect();
      case "addAll" -> {
        List<Object> all =
            value instanceof CollectionContents added ? withoutNulls(added.elements()) : null;
        yield all == null ? null : context.bulk(Semantics.of(new PriorityQueueStep.Add(all)));
      }
      default -> null;
    };
  }

  private static Semantics<PriorityQueueState> replace(
      Operation call, Object old, @Nullable Object value) {
    Object result = CommonCalls.result(call);
    return trustedIfExact(
        old,
        Boolean.FALSE.equals(result)
            ? new PriorityQueueStep.Contains(old, false)
            : new PriorityQueueStep.Replace(old, value, !Boolean.TRUE.equals(result)));
  }

  private static Semantics<PriorityQueueState> trustedIfExact(
      Object sought, PriorityQueueStep step) {
    Semantics<PriorityQueueState> semantics = Semantics.of(step);
    return CommonCalls.hasInexactId(sought)
        ? semantics.withTrust(Trust.NEVER_AGAIN, "elements are recorded by identity")
        : semantics;
  }

  private @Nullable Semantics<PriorityQueueState> drain(Operation call) {
    if (!(CommonCalls.result(call) instanceof Integer count) || count > LONGEST_STEPWISE_DRAIN) {
      return null;
    }
    List<Step<PriorityQueueState>> polls =
        Collections.nCopies(Math.max(count, 0), new PriorityQueueStep.TakeAny(false));
    return trustedIfOrdered(new Semantics<>(polls, Trust.FULL, null), Sentinel.UNKNOWN);
  }

  private static @Nullable List<Object> withoutNulls(List<?> values) {
    return values.stream().anyMatch(Objects::isNull) ? null : List.<Object>copyOf(values);
  }
}
