package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.Calls;
import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Meaning;
import dev.lintrace.checker.spec.Meaning.Trust;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.Usage;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Elements in no order, with repeats: Dragičević's bag, and Guava's {@code Multiset}. Each element
 * is a key, which holds how often it occurs.
 */
public final class BagModel implements Model<Slots> {
  private static final long MANY = Long.MAX_VALUE;

  /** How often an element occurs; more often too, unless {@code exact}. */
  record Tally(long count, boolean exact) {
    static Tally of(@Nullable Object held) {
      return held instanceof Tally tally ? tally : new Tally(0, held == Marker.ABSENT);
    }

    Object held() {
      return count > 0 ? this : exact ? Marker.ABSENT : Marker.UNKNOWN;
    }
  }

  /** Finds the element {@code least} to {@code most} times, and adds to that, down to none. */
  record Change(@Nullable Object key, long least, long most, long delta) implements Step<Slots> {
    @Override
    public void apply(Slots slots, Consumer<Slots> next) {
      Tally tally = Tally.of(slots.get(key));
      long count = tally.exact() ? tally.count() : Math.max(tally.count(), least);
      if (least <= count && count <= most) {
        Tally after = new Tally(Math.max(count + delta, 0), tally.exact() || count == most);
        next.accept(slots.with(key, after.held()));
      }
    }

    @Override
    public boolean onlyReads() {
      return delta == 0;
    }

    @Override
    public List<@Nullable Object> elements() {
      return Collections.singletonList(key);
    }
  }

  /** Sees that all elements together occur this often. */
  record Size(long total) implements Step<Slots> {
    @Override
    public void apply(Slots slots, Consumer<Slots> next) {
      long size = 0;
      for (Slots.Entry entry : slots.entries().toList()) {
        size += Tally.of(entry.held()).count();
      }
      if (size == total || (size < total && slots.rest() != Marker.ABSENT)) {
        next.accept(slots);
      }
    }

    @Override
    public boolean onlyReads() {
      return true;
    }
  }

  private final Usage usage;

  public BagModel(Usage usage) {
    this.usage = usage;
  }

  @Override
  public Slots empty() {
    return Slots.EMPTY;
  }

  @Override
  public Slots holding(@Nullable Object contents) {
    if (!(contents instanceof List<?> elements)) {
      throw new IllegalArgumentException("a list of the elements");
    }
    Slots slots = Slots.EMPTY;
    for (Object element : elements) {
      slots = slots.with(element, new Tally(Tally.of(slots.get(element)).count() + 1, true));
    }
    return slots;
  }

  @Override
  public Slots anything() {
    return Slots.ANYTHING;
  }

  @Override
  public boolean pins(Slots slots, @Nullable Object element) {
    return slots.get(element) instanceof Tally;
  }

  @Override
  public String show(Slots slots) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Slots.Entry entry : slots.entries().toList()) {
      Tally tally = Tally.of(entry.held());
      text.add(Values.show(entry.key()) + " x " + tally.count() + (tally.exact() ? "" : "+"));
    }
    return (slots.rest() == Marker.ABSENT ? text : text.add("...")).toString();
  }

  @Override
  public Meaning<Slots> meaning(Operation call) {
    if (call.outcome() instanceof Outcome.Threw threw) {
      return Calls.failed(call, threw);
    }
    Meaning<Slots> meaning =
        switch (call.args().size()) {
          case 0 -> onAll(call);
          case 1 -> onOne(call);
          default -> onSeveral(call);
        };
    if (meaning == null) {
      return Calls.other(call);
    }
    return meaning.steps().stream().map(Step::key).anyMatch(this::isDoubtful)
        ? meaning.doubted(Trust.NEVER_AGAIN, "its element could not be compared as the bag does")
        : meaning;
  }

  private boolean isDoubtful(@Nullable Object element) {
    return Calls.isVague(element)
        || (usage.is("com.google.common.collect.SortedMultiset")
            && !(usage.naturalOrder() && NaturalOrder.covers(element)));
  }

  private @Nullable Meaning<Slots> onAll(Operation call) {
    Object result = Calls.result(call);
    return switch (call.name()) {
      case "poll", "take", "remove" -> takeSome(result);
      case "isEmpty" ->
          usage.checksEmptiness() && result instanceof Boolean empty
              ? Meaning.of(empty ? new SlotsStep.Count(0, 0) : new SlotsStep.Count(1, MANY))
              : Meaning.leftOut(Calls.ESTIMATE);
      case "size" ->
          usage.strict() && result instanceof Integer size && size < Integer.MAX_VALUE
              ? Meaning.of(new Size(size))
              : Meaning.leftOut(Calls.ESTIMATE);
      case "clear" -> usage.bulk(Meaning.of(new SlotsStep.Clear()));
      default -> null;
    };
  }

  private static Meaning<Slots> takeSome(@Nullable Object taken) {
    if (taken == Marker.UNKNOWN) {
      return Meaning.doubtful(Trust.NOT_DURING, "it may have taken any element");
    }
    return Meaning.of(taken == null ? new SlotsStep.Count(0, 0) : new Change(taken, 1, MANY, -1));
  }

  private static @Nullable Meaning<Slots> onOne(Operation call) {
    Object element = call.arg(0);
    Object result = Calls.result(call);
    boolean no = Calls.answersYesOrNo(call) && Boolean.FALSE.equals(result);
    boolean yes = Calls.answersYesOrNo(call) && Boolean.TRUE.equals(result);
    return switch (call.name()) {
      case "add", "offer", "put", "insert" -> no ? Meaning.noEffect() : change(element, 0, MANY, 1);
      case "remove" -> no ? change(element, 0, 0, 0) : change(element, yes ? 1 : 0, MANY, -1);
      case "contains" -> change(element, yes ? 1 : 0, no ? 0 : MANY, 0);
      case "count" -> fromCount(element, result, 0);
      default -> null;
    };
  }

  private static @Nullable Meaning<Slots> onSeveral(Operation call) {
    Object element = call.arg(0);
    Object result = Calls.result(call);
    if (!(call.arg(1) instanceof Integer times)) {
      return null;
    }
    if (call.args().size() == 3) {
      boolean sets = call.name().equals("setCount") && call.arg(2) instanceof Integer;
      if (sets && Boolean.FALSE.equals(result)) {
        return Meaning.leftOut("only reads");
      }
      return sets && Boolean.TRUE.equals(result) && call.arg(2) instanceof Integer count
          ? change(element, times, times, (long) count - times)
          : null;
    }
    return switch (call.name()) {
      case "add" -> fromCount(element, result, times);
      case "remove" -> fromCount(element, result, -(long) times);
      case "setCount" ->
          result instanceof Integer old ? change(element, old, old, (long) times - old) : null;
      case "removeExactly" ->
          result instanceof Boolean done
              ? (done ? change(element, times, MANY, -times) : change(element, 0, times - 1L, 0))
              : null;
      default -> null;
    };
  }

  private static Meaning<Slots> fromCount(
      @Nullable Object element, @Nullable Object before, long delta) {
    return before instanceof Integer count
        ? change(element, count, count, delta)
        : change(element, 0, MANY, delta);
  }

  private static Meaning<Slots> change(
      @Nullable Object element, long least, long most, long delta) {
    return Meaning.of(new Change(element, least, most, delta));
  }
}
