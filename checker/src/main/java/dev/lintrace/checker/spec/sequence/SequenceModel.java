package dev.lintrace.checker.spec.sequence;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.sequence.SequenceStep.Count;
import dev.lintrace.checker.spec.sequence.SequenceStep.End;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Queues, stacks and deques, blocking or not: a sequence of elements, which come and go at its
 * ends. Capacity is not modelled, so a refusal is right at any time.
 */
public record SequenceModel(ModelContext context, End front, boolean doubleEnded)
    implements Model<PersistentList<@Nullable Object>> {
  /** A longer drain is one step, since each open step slows a search. */
  private static final int LONGEST_STEPWISE_DRAIN = 64;

  public static SequenceModel queue(ModelContext context) {
    return new SequenceModel(context, End.FIRST, context.is("java.util.Deque"));
  }

  public static SequenceModel deque(ModelContext context) {
    return new SequenceModel(context, End.FIRST, true);
  }

  public static SequenceModel stack(ModelContext context) {
    return new SequenceModel(context, End.LAST, false);
  }

  @Override
  public PersistentList<@Nullable Object> empty() {
    return PersistentList.empty();
  }

  @Override
  public PersistentList<@Nullable Object> stateOf(@Nullable Object contents) {
    if (contents instanceof List<?> elements) {
      return PersistentList.of(elements);
    }
    throw new IllegalArgumentException("a list of the elements, oldest first");
  }

  @Override
  public PersistentList<@Nullable Object> anything() {
    return empty().insert(0, Sentinel.GAP);
  }

  @Override
  public boolean pins(PersistentList<@Nullable Object> sequence, @Nullable Object element) {
    return sequence.toList().contains(element);
  }

  @Override
  public List<PersistentList<@Nullable Object>> withOneLess(
      PersistentList<@Nullable Object> sequence) {
    return IntStream.range(0, sequence.size())
        .mapToObj(i -> sequence.get(i) == Sentinel.GAP ? sequence : sequence.remove(i))
        .toList();
  }

  @Override
  public String show(PersistentList<@Nullable Object> sequence) {
    return sequence.toList().stream()
        .map(element -> element == Sentinel.GAP ? "..." : Values.show(element))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  @Override
  public Semantics<PersistentList<@Nullable Object>> semantics(Operation call) {
    int arity =
        call.args().size() - (CommonCalls.takes(call, "java/util/concurrent/TimeUnit") ? 2 : 0);
    Semantics<PersistentList<@Nullable Object>> semantics =
        switch (arity) {
          case 0 -> withoutArgument(call);
          case 1 -> withArgument(call);
          default -> call.name().equals("drainTo") ? drain(call) : null;
        };
    if (semantics == null && doubleEnded) {
      semantics = atNamedEnd(call, arity);
    }
    if (semantics == null) {
      return CommonCalls.other(call);
    }
    return call.outcome() instanceof Outcome.Threw threw && !(arity == 0 && foundNothing(call))
        ? CommonCalls.failed(call, threw)
        : semantics;
  }

  private @Nullable Semantics<PersistentList<@Nullable Object>> withoutArgument(Operation call) {
    return switch (call.name()) {
      case "poll", "take", "remove", "pop", "dequeue" -> take(call, front);
      case "peek", "element" -> peek(call, front);
      case "relaxedPoll" -> foundNothing(call) ? Semantics.noEffect() : take(call, front);
      case "relaxedPeek" -> foundNothing(call) ? Semantics.noEffect() : peek(call, front);
      case "isEmpty" ->
          CommonCalls.result(call) instanceof Boolean empty
              ? Semantics.of(empty ? Count.NONE : Count.AT_LEAST_ONE)
              : Semantics.noEffect();
      case "size" ->
          context.strict() && CommonCalls.result(call) instanceof Number size
              ? Semantics.of(new Count(size.intValue(), size.intValue()))
              : Semantics.leftOut(CommonCalls.ESTIMATE);
      case "clear" -> context.bulk(Semantics.of(new Step.Clear<>(empty())));
      default -> null;
    };
  }

  private @Nullable Semantics<PersistentList<@Nullable Object>> withArgument(Operation call) {
    return switch (call.name()) {
      case "offer", "add", "put", "transfer", "relaxedOffer", "enqueue" -> add(call, End.LAST);
      case "push" -> add(call, doubleEnded ? End.FIRST : End.LAST);
      case "tryTransfer" -> tryTransfer(call);
      case "remove" ->
          remove(call, context.is("java.util.Collections$AsLIFOQueue") ? End.LAST : End.FIRST);
      case "contains" -> contains(call);
      case "drainTo" -> drain(call);
      case "addAll" ->
          call.arg(0) instanceof CollectionContents added
                  && added.elements().stream().allMatch(e -> e != null)
              ? context.bulk(Semantics.of(new SequenceStep.Add(End.LAST, added.elements())))
              : null;
      default -> null;
    };
  }

  private static @Nullable Semantics<PersistentList<@Nullable Object>> atNamedEnd(
      Operation call, int arity) {
    End end = call.name().contains("First") ? End.FIRST : End.LAST;
    return switch (call.name()) {
      case "offerFirst", "offerLast", "addFirst", "addLast", "putFirst", "putLast" ->
          arity == 1 ? add(call, end) : null;
      case "pollFirst", "pollLast", "removeFirst", "removeLast", "takeFirst", "takeLast" ->
          arity == 0 ? take(call, end) : null;
      case "peekFirst", "peekLast", "getFirst", "getLast" -> arity == 0 ? peek(call, end) : null;
      case "removeFirstOccurrence", "removeLastOccurrence" -> arity == 1 ? remove(call, end) : null;
      default -> null;
    };
  }

  private static Semantics<PersistentList<@Nullable Object>> add(Operation call, End end) {
    // Stack.push returns its argument, which may be false.
    if (CommonCalls.answersYesOrNo(call) && Boolean.FALSE.equals(CommonCalls.result(call))) {
      return Semantics.noEffect();
    }
    Semantics<PersistentList<@Nullable Object>> added =
        Semantics.of(new SequenceStep.Add(end, Collections.singletonList(call.arg(0))));
    return call.arg(0) == null
        ? added.withTrust(Trust.NEVER_AGAIN, "a null element cannot be told from none")
        : added;
  }

  /** A timed transfer shows its element for a while, even if it then takes it back. */
  private static Semantics<PersistentList<@Nullable Object>> tryTransfer(Operation call) {
    return call.args().size() == 1 || Boolean.TRUE.equals(CommonCalls.result(call))
        ? add(call, End.LAST)
        : add(call, End.LAST).withTrust(Trust.NOT_DURING, "a timed transfer that did not succeed");
  }

  private static Semantics<PersistentList<@Nullable Object>> take(Operation call, End end) {
    Object value = CommonCalls.result(call);
    if (value == null || foundNothing(call)) {
      return Semantics.of(Count.NONE);
    }
    return Semantics.of(
        value == Sentinel.UNKNOWN
            ? new SequenceStep.TakeAny(end, call.isPending())
            : new SequenceStep.Take(end, value));
  }

  private static Semantics<PersistentList<@Nullable Object>> peek(Operation call, End end) {
    Object value = CommonCalls.result(call);
    if (value == null || foundNothing(call)) {
      return Semantics.of(Count.NONE);
    }
    return value == Sentinel.UNKNOWN
        ? Semantics.noEffect()
        : Semantics.of(new SequenceStep.Peek(end, value));
  }

  private static @Nullable Semantics<PersistentList<@Nullable Object>> remove(
      Operation call, End end) {
    if (!CommonCalls.answersYesOrNo(call)) {
      return null;
    }
    Object result = CommonCalls.result(call);
    return Semantics.of(
        Boolean.FALSE.equals(result)
            ? new SequenceStep.Contains(call.arg(0), false)
            : new SequenceStep.Remove(end, call.arg(0), result == Sentinel.UNKNOWN));
  }

  private static Semantics<PersistentList<@Nullable Object>> contains(Operation call) {
    if (!(CommonCalls.result(call) instanceof Boolean found)) {
      return Semantics.noEffect();
    }
    return found && CommonCalls.hasInexactId(call.arg(0))
        ? Semantics.leftOut("elements are recorded by identity")
        : Semantics.of(new SequenceStep.Contains(call.arg(0), found));
  }

  private @Nullable Semantics<PersistentList<@Nullable Object>> drain(Operation call) {
    if (!(CommonCalls.result(call) instanceof Integer count)) {
      return null;
    }
    if (count <= 0) {
      return Semantics.noEffect();
    }
    if (context.strict() || count > LONGEST_STEPWISE_DRAIN) {
      return context.bulk(Semantics.of(new SequenceStep.TakeMany(front, count)));
    }
    return new Semantics<>(
        Collections.nCopies(count, new SequenceStep.Take(front, Sentinel.SOME)), Trust.FULL, null);
  }

  private static boolean foundNothing(Operation call) {
    if (call.outcome() instanceof Outcome.Threw threw) {
      return threw.exception().equals("java.util.NoSuchElementException")
          || threw.exception().equals("java.util.EmptyStackException");
    }
    return CommonCalls.result(call) == null;
  }
}
