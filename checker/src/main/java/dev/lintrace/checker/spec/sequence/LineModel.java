package dev.lintrace.checker.spec.sequence;

import dev.lintrace.checker.spec.Calls;
import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Meaning;
import dev.lintrace.checker.spec.Meaning.Trust;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Sequence;
import dev.lintrace.checker.spec.Usage;
import dev.lintrace.checker.spec.sequence.LineStep.Count;
import dev.lintrace.checker.spec.sequence.LineStep.End;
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
 * Queues, stacks and deques, blocking or not: elements in a line, which come and go at its ends.
 * Capacity is not modelled, so a refusal is right at any time.
 */
public final class LineModel implements Model<Sequence<@Nullable Object>> {
  /** A longer drain is one step, since each open step slows a search. */
  private static final int LONGEST_STEPWISE_DRAIN = 64;

  private final Usage usage;
  private final End front;
  private final boolean doubleEnded;

  private LineModel(Usage usage, End front, boolean doubleEnded) {
    this.usage = usage;
    this.front = front;
    this.doubleEnded = doubleEnded;
  }

  public static LineModel queue(Usage usage) {
    return new LineModel(usage, End.FIRST, usage.is("java.util.Deque"));
  }

  public static LineModel deque(Usage usage) {
    return new LineModel(usage, End.FIRST, true);
  }

  public static LineModel stack(Usage usage) {
    return new LineModel(usage, End.LAST, false);
  }

  @Override
  public Sequence<@Nullable Object> empty() {
    return Sequence.empty();
  }

  @Override
  public Sequence<@Nullable Object> holding(@Nullable Object contents) {
    if (contents instanceof List<?> elements) {
      return Sequence.of(elements);
    }
    throw new IllegalArgumentException("a list of the elements, oldest first");
  }

  @Override
  public Sequence<@Nullable Object> anything() {
    return empty().insert(0, Marker.GAP);
  }

  @Override
  public boolean pins(Sequence<@Nullable Object> line, @Nullable Object element) {
    return line.toList().contains(element);
  }

  @Override
  public List<Sequence<@Nullable Object>> withOneLess(Sequence<@Nullable Object> line) {
    return IntStream.range(0, line.size())
        .mapToObj(i -> line.get(i) == Marker.GAP ? line : line.remove(i))
        .toList();
  }

  @Override
  public String show(Sequence<@Nullable Object> line) {
    return line.toList().stream()
        .map(element -> element == Marker.GAP ? "..." : Values.show(element))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  @Override
  public Meaning<Sequence<@Nullable Object>> meaning(Operation call) {
    int arity = call.args().size() - (Calls.takes(call, "java/util/concurrent/TimeUnit") ? 2 : 0);
    Meaning<Sequence<@Nullable Object>> meaning =
        switch (arity) {
          case 0 -> withoutArgument(call);
          case 1 -> withArgument(call);
          default -> call.name().equals("drainTo") ? drain(call) : null;
        };
    if (meaning == null && doubleEnded) {
      meaning = atNamedEnd(call, arity);
    }
    if (meaning == null) {
      return Calls.other(call);
    }
    return call.outcome() instanceof Outcome.Threw threw && !(arity == 0 && foundNothing(call))
        ? Calls.failed(call, threw)
        : meaning;
  }

  private @Nullable Meaning<Sequence<@Nullable Object>> withoutArgument(Operation call) {
    return switch (call.name()) {
      case "poll", "take", "remove", "pop", "dequeue" -> take(call, front);
      case "peek", "element" -> peek(call, front);
      case "relaxedPoll" -> foundNothing(call) ? Meaning.noEffect() : take(call, front);
      case "relaxedPeek" -> foundNothing(call) ? Meaning.noEffect() : peek(call, front);
      case "isEmpty" ->
          Calls.result(call) instanceof Boolean empty
              ? Meaning.of(empty ? Count.NONE : Count.AT_LEAST_ONE)
              : Meaning.noEffect();
      case "size" ->
          usage.strict() && Calls.result(call) instanceof Number size
              ? Meaning.of(new Count(size.intValue(), size.intValue()))
              : Meaning.leftOut(Calls.ESTIMATE);
      case "clear" -> usage.bulk(Meaning.of(new LineStep.Clear()));
      default -> null;
    };
  }

  private @Nullable Meaning<Sequence<@Nullable Object>> withArgument(Operation call) {
    return switch (call.name()) {
      case "offer", "add", "put", "transfer", "relaxedOffer", "enqueue" -> add(call, End.LAST);
      case "push" -> add(call, doubleEnded ? End.FIRST : End.LAST);
      case "tryTransfer" -> tryTransfer(call);
      case "remove" ->
          remove(call, usage.is("java.util.Collections$AsLIFOQueue") ? End.LAST : End.FIRST);
      case "contains" -> contains(call);
      case "drainTo" -> drain(call);
      case "addAll" ->
          call.arg(0) instanceof CollectionContents added
                  && added.elements().stream().allMatch(e -> e != null)
              ? usage.bulk(Meaning.of(new LineStep.Add(End.LAST, added.elements())))
              : null;
      default -> null;
    };
  }

  private static @Nullable Meaning<Sequence<@Nullable Object>> atNamedEnd(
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

  private static Meaning<Sequence<@Nullable Object>> add(Operation call, End end) {
    // Stack.push returns its argument, which may be false.
    if (Calls.answersYesOrNo(call) && Boolean.FALSE.equals(Calls.result(call))) {
      return Meaning.noEffect();
    }
    Meaning<Sequence<@Nullable Object>> added =
        Meaning.of(new LineStep.Add(end, Collections.singletonList(call.arg(0))));
    return call.arg(0) == null
        ? added.doubted(Trust.NEVER_AGAIN, "a null element cannot be told from none")
        : added;
  }

  /** A timed transfer shows its element for a while, even if it then takes it back. */
  private static Meaning<Sequence<@Nullable Object>> tryTransfer(Operation call) {
    return call.args().size() == 1 || Boolean.TRUE.equals(Calls.result(call))
        ? add(call, End.LAST)
        : add(call, End.LAST).doubted(Trust.NOT_DURING, "a timed transfer that did not succeed");
  }

  private static Meaning<Sequence<@Nullable Object>> take(Operation call, End end) {
    Object value = Calls.result(call);
    if (value == null || foundNothing(call)) {
      return Meaning.of(Count.NONE);
    }
    return Meaning.of(
        value == Marker.UNKNOWN
            ? new LineStep.TakeAny(end, call.isPending())
            : new LineStep.Take(end, value));
  }

  private static Meaning<Sequence<@Nullable Object>> peek(Operation call, End end) {
    Object value = Calls.result(call);
    if (value == null || foundNothing(call)) {
      return Meaning.of(Count.NONE);
    }
    return value == Marker.UNKNOWN ? Meaning.noEffect() : Meaning.of(new LineStep.Peek(end, value));
  }

  private static @Nullable Meaning<Sequence<@Nullable Object>> remove(Operation call, End end) {
    if (!Calls.answersYesOrNo(call)) {
      return null;
    }
    Object result = Calls.result(call);
    return Meaning.of(
        Boolean.FALSE.equals(result)
            ? new LineStep.Contains(call.arg(0), false)
            : new LineStep.Remove(end, call.arg(0), result == Marker.UNKNOWN));
  }

  private static Meaning<Sequence<@Nullable Object>> contains(Operation call) {
    if (!(Calls.result(call) instanceof Boolean found)) {
      return Meaning.noEffect();
    }
    return found && Calls.isVague(call.arg(0))
        ? Meaning.leftOut("elements are recorded by identity")
        : Meaning.of(new LineStep.Contains(call.arg(0), found));
  }

  private @Nullable Meaning<Sequence<@Nullable Object>> drain(Operation call) {
    if (!(Calls.result(call) instanceof Integer count)) {
      return null;
    }
    if (count <= 0) {
      return Meaning.noEffect();
    }
    if (usage.strict() || count > LONGEST_STEPWISE_DRAIN) {
      return usage.bulk(Meaning.of(new LineStep.TakeMany(front, count)));
    }
    return new Meaning<>(
        Collections.nCopies(count, new LineStep.Take(front, Marker.SOME)), Trust.FULL, null);
  }

  private static boolean foundNothing(Operation call) {
    if (call.outcome() instanceof Outcome.Threw threw) {
      return threw.exception().equals("java.util.NoSuchElementException")
          || threw.exception().equals("java.util.EmptyStackException");
    }
    return Calls.result(call) == null;
  }
}
