package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Elements in no order, with repeats: Dragičević's bag, and Guava's {@code Multiset}. Each element
 * is a key, which holds how often it occurs.
 */
public record BagModel(ModelContext context) implements Model<KeyedState> {
  private static final long MANY = Long.MAX_VALUE;

  /** How often an element occurs; more often too, unless {@code exact}. */
  record Multiplicity(long count, boolean exact) {
    static Multiplicity of(@Nullable Object held) {
      return held instanceof Multiplicity multiplicity
          ? multiplicity
          : new Multiplicity(0, held == Sentinel.ABSENT);
    }

    Object held() {
      return count > 0 ? this : exact ? Sentinel.ABSENT : Sentinel.UNKNOWN;
    }
  }

  /** Finds the element {@code least} to {@code most} times, and adds to that, down to none. */
  record Change(@Nullable Object key, long least, long most, long delta)
      implements Step.OnKey<KeyedState> {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      Multiplicity multiplicity = Multiplicity.of(state.get(key));
      long count =
          multiplicity.exact() ? multiplicity.count() : Math.max(multiplicity.count(), least);
      if (least <= count && count <= most) {
        Multiplicity after =
            new Multiplicity(Math.max(count + delta, 0), multiplicity.exact() || count == most);
        next.accept(state.with(key, after.held()));
      }
    }

    @Override
    public boolean onlyReads() {
      return delta == 0;
    }
  }

  /** Sees that all elements together occur this often. */
  record Size(long total) implements Step.Observer<KeyedState> {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      long size = 0;
      for (KeyedState.Entry entry : state.entries().toList()) {
        size += Multiplicity.of(entry.held()).count();
      }
      if (size == total || (size < total && state.rest() != Sentinel.ABSENT)) {
        next.accept(state);
      }
    }
  }

  @Override
  public KeyedState empty() {
    return KeyedState.EMPTY;
  }

  @Override
  public KeyedState stateOf(@Nullable Object contents) {
    if (!(contents instanceof List<?> elements)) {
      throw new IllegalArgumentException("a list of the elements");
    }
    KeyedState state = KeyedState.EMPTY;
    for (Object element : elements) {
      state =
          state.with(
              element, new Multiplicity(Multiplicity.of(state.get(element)).count() + 1, true));
    }
    return state;
  }

  @Override
  public KeyedState anything() {
    return KeyedState.ANYTHING;
  }

  @Override
  public boolean pins(KeyedState state, @Nullable Object element) {
    return state.get(element) instanceof Multiplicity;
  }

  @Override
  public String show(KeyedState state) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (KeyedState.Entry entry : state.entries().toList()) {
      Multiplicity multiplicity = Multiplicity.of(entry.held());
      text.add(
          Values.show(entry.key())
              + " x "
              + multiplicity.count()
              + (multiplicity.exact() ? "" : "+"));
    }
    return (state.rest() == Sentinel.ABSENT ? text : text.add("...")).toString();
  }

  @Override
  public Semantics<KeyedState> semantics(Operation call) {
    if (call.outcome() instanceof Outcome.Threw threw) {
      return CommonCalls.failed(call, threw);
    }
    Semantics<KeyedState> semantics =
        switch (call.args().size()) {
          case 0 -> onAll(call);
          case 1 -> onOne(call);
          default -> onSeveral(call);
        };
    if (semantics == null) {
      return CommonCalls.other(call);
    }
    return semantics.steps().stream().map(Step::key).anyMatch(this::isUncomparable)
        ? semantics.withTrust(
            Trust.NEVER_AGAIN, "its element could not be compared as the bag does")
        : semantics;
  }

  private boolean isUncomparable(@Nullable Object element) {
    return CommonCalls.hasInexactId(element)
        || (context.is("com.google.common.collect.SortedMultiset")
            && !(context.naturalOrder() && NaturalOrder.covers(element)));
  }

  private @Nullable Semantics<KeyedState> onAll(Operation call) {
    Object result = CommonCalls.result(call);
    return switch (call.name()) {
      case "poll", "take", "remove" -> takeSome(result);
      case "isEmpty" ->
          context.checksEmptiness() && result instanceof Boolean empty
              ? Semantics.of(empty ? new AllKeysStep.Count(0, 0) : new AllKeysStep.Count(1, MANY))
              : Semantics.leftOut(CommonCalls.ESTIMATE);
      case "size" ->
          context.strict() && result instanceof Integer size && size < Integer.MAX_VALUE
              ? Semantics.of(new Size(size))
              : Semantics.leftOut(CommonCalls.ESTIMATE);
      case "clear" -> context.bulk(Semantics.of(new Step.Clear<>(empty())));
      default -> null;
    };
  }

  private static Semantics<KeyedState> takeSome(@Nullable Object taken) {
    if (taken == Sentinel.UNKNOWN) {
      return Semantics.uncertain(Trust.NOT_DURING, "it may have taken any element");
    }
    return Semantics.of(
        taken == null ? new AllKeysStep.Count(0, 0) : new Change(taken, 1, MANY, -1));
  }

  private static @Nullable Semantics<KeyedState> onOne(Operation call) {
    Object element = call.arg(0);
    Object result = CommonCalls.result(call);
    boolean no = CommonCalls.answersYesOrNo(call) && Boolean.FALSE.equals(result);
    boolean yes = CommonCalls.answersYesOrNo(call) && Boolean.TRUE.equals(result);
    return switch (call.name()) {
      case "add", "offer", "put", "insert" ->
          no ? Semantics.noEffect() : change(element, 0, MANY, 1);
      case "remove" -> no ? change(element, 0, 0, 0) : change(element, yes ? 1 : 0, MANY, -1);
      case "contains" -> change(element, yes ? 1 : 0, no ? 0 : MANY, 0);
      case "count" -> fromCount(element, result, 0);
      default -> null;
    };
  }

  private static @Nullable Semantics<KeyedState> onSeveral(Operation call) {
    Object element = call.arg(0);
    Object result = CommonCalls.result(call);
    if (!(call.arg(1) instanceof Integer times)) {
      return null;
    }
    if (call.args().size() == 3) {
      boolean sets = call.name().equals("setCount") && call.arg(2) instanceof Integer;
      if (sets && Boolean.FALSE.equals(result)) {
        return Semantics.leftOut("only reads");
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

  private static Semantics<KeyedState> fromCount(
      @Nullable Object element, @Nullable Object before, long delta) {
    return before instanceof Integer count
        ? change(element, count, count, delta)
        : change(element, 0, MANY, delta);
  }

  private static Semantics<KeyedState> change(
      @Nullable Object element, long least, long most, long delta) {
    return Semantics.of(new Change(element, least, most, delta));
  }
}
