package dev.lintrace.checker.analysis.linearizability.replay;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One object's class as that object's model. It notes why a search's answer may not be trusted. */
public final class SelfModel implements Model<ReplayState> {
  public static final String NAME = "self";

  private static final Set<Class<?>> COLLECTIONS =
      Set.of(Iterable.class, java.util.Collection.class, List.class, Set.class, Map.class);

  private final SequentialReplayer replayer;
  private final Predicate<Method> ignored;
  private final Budget budget;
  private final ExemptMethods exempt;
  private final Map<OpaqueValue, ArgumentProxy> proxies = new HashMap<>();
  private final ReplayState initial;
  private long workLeft;
  private @Nullable String uncompared;
  private @Nullable String alternativeCause;

  /** Throws {@link Budget.Exhausted} if the object cannot be made again. */
  public SelfModel(
      SequentialReplayer replayer,
      ObjectOrigin.Constructed origin,
      History history,
      ModelContext context,
      Predicate<Method> ignored,
      Budget budget,
      long work) {
    workLeft = work;
    this.replayer = replayer;
    this.ignored = ignored;
    this.budget = budget;
    exempt = new ExemptMethods(context);

    Map<OpaqueValue, Set<Class<?>>> passedAs = new LinkedHashMap<>();
    collectOpaqueArguments(origin.constructor(), origin.args(), passedAs);
    history.forEach(call -> collectOpaqueArguments(call.method(), call.args(), passedAs));
    passedAs.forEach(this::addProxy);
    ReplayCall constructor = invocation(origin.constructor(), origin.args());
    if (constructor == null) {
      throw new Budget.Exhausted(
          "its constructor's " + unbuildable(origin.constructor(), origin.args()));
    }
    if (origin.args().stream().anyMatch(arg -> arg instanceof CollectionContents)) {
      alternativeCause = "the program may still use the collection that it gave to the constructor";
    }
    initial = replayer.effects(null, constructor, budget).get(0).after();
  }

  /** Why an order that fits does not prove the object right; null if it does. */
  public @Nullable String whyPassIsUnproven() {
    return uncompared;
  }

  /** Why the lack of an order does not prove the object wrong; null if it does. */
  public @Nullable String whyViolationIsUnproven() {
    String influence = replayer.influence();
    if (influence != null) {
      return "the class depends on " + influence;
    }
    return alternativeCause == null ? replayer.outsideWrite() : alternativeCause;
  }

  @Override
  public ReplayState empty() {
    return initial;
  }

  @Override
  public Semantics<ReplayState> semantics(Operation call) {
    String unchecked = exempt.reasonToLeaveOut(call.name());
    if (unchecked != null) {
      return Semantics.leftOut(unchecked);
    }
    if (call.outcome() instanceof Outcome.Threw threw) {
      if (threw.exception().equals("java.lang.InterruptedException")) {
        return Semantics.uncertain(Trust.NOT_DURING, "was interrupted");
      }
      if (threw.exception().matches("java\\.lang\\.\\w*Error")) {
        return Semantics.uncertain(Trust.NONE, "threw " + threw.exception());
      }
    }
    if (ExemptMethods.failedSpuriously(call)) {
      return Semantics.noEffect();
    }
    ReplayCall invocation = invocation(call.method(), call.args());
    if (invocation == null) {
      return Semantics.uncertain(Trust.NONE, "its " + unbuildable(call.method(), call.args()));
    }
    if (ignored.test(call.method())) {
      return Semantics.of(new Replay(this, invocation, Outcome.DONE, true));
    }
    Outcome expected = call.outcome();
    if (expected instanceof Outcome.Returned returned
        && returned.value() instanceof OpaqueValue made) {
      ArgumentProxy known = proxies.get(made);
      expected = known == null ? expected : new Outcome.Returned(known);
    }
    Semantics<ReplayState> semantics = Semantics.of(new Replay(this, invocation, expected, false));
    return exempt.isNonAtomicBulk(call.name())
        ? semantics.withTrust(Trust.WHEN_ALONE, "a bulk method")
        : semantics;
  }

  private record Replay(SelfModel model, ReplayCall call, Outcome expected, boolean ignored)
      implements Step<ReplayState> {
    @Override
    public void apply(ReplayState state, Consumer<ReplayState> next) {
      String name = call.target().getName();
      model.workLeft -= state.weight;
      if (model.workLeft < 0) {
        throw new Budget.Exhausted(Budget.OUT_OF_STEPS);
      }
      for (SequentialReplayer.Effect effect : model.replayer.effects(state, call, model.budget)) {
        if (effect.outcome().equals(Outcome.PENDING)) {
          model.alternativeCause = name + " waits for another thread, and may have done so halfway";
        } else if (model.fits(name, expected, effect.outcome())) {
          if (ignored && !effect.after().equals(state)) {
            model.alternativeCause = name + " is ignored, and may change the object";
          }
          next.accept(effect.after());
        }
      }
    }
  }

  private boolean fits(String name, Outcome expected, Outcome actual) {
    if (expected.equals(Outcome.PENDING)) {
      return true;
    }
    if (expected.equals(Outcome.DONE)) {
      return actual instanceof Outcome.Returned;
    }
    if (expected instanceof Outcome.Returned recorded
        && actual instanceof Outcome.Returned replayed
        && replayed.value() instanceof SequentialReplayer.OpaqueResult made) {
      if (recorded.value() instanceof OpaqueValue object && made.isReceiver()) {
        return object.className().equals(made.className());
      }
      if (recorded.value() instanceof OpaqueValue
          || recorded.value() instanceof CollectionContents
          || recorded.value() instanceof ArgumentProxy) {
        uncompared = name + " returns an object whose contents the trace does not hold";
        alternativeCause =
            uncompared + ", and through which the program may have changed the state";
        return true;
      }
    }
    return expected.equals(actual);
  }

  private void collectOpaqueArguments(
      Method method, List<?> args, Map<OpaqueValue, Set<Class<?>>> passedAs) {
    for (int i = 0; i < args.size(); i++) {
      if (args.get(i) instanceof OpaqueValue object) {
        Class<?> type = replayer.resolve(method).getParameterTypes()[i];
        passedAs.computeIfAbsent(object, key -> new HashSet<>()).add(type);
      }
    }
  }

  private void addProxy(OpaqueValue object, Set<Class<?>> types) {
    types.remove(Object.class);
    if (object.equality() != OpaqueValue.Equality.UNRELIABLE
        && types.stream().allMatch(type -> type.isInterface() && !type.isSealed())) {
      boolean exact = object.equality() == OpaqueValue.Equality.EXACT;
      proxies.put(object, new ArgumentProxy(proxies.size(), types, exact));
    }
  }

  private @Nullable ReplayCall invocation(Method method, List<@Nullable Object> recorded) {
    Executable target = replayer.resolve(method);
    List<@Nullable Object> args = new ArrayList<>(recorded.size());
    for (Object arg : recorded) {
      if (!canBeRebuilt(arg, target, args.size())) {
        return null;
      }
      args.add(arg instanceof OpaqueValue ? proxies.get(arg) : arg);
    }
    return new ReplayCall(target, args);
  }

  private boolean canBeRebuilt(@Nullable Object arg, Executable target, int index) {
    if (arg instanceof CollectionContents contents) {
      return COLLECTIONS.contains(target.getParameterTypes()[index])
          && !contents.hasComparator()
          && isPlain(contents.elements());
    }
    return !(arg instanceof OpaqueValue) || proxies.containsKey(arg);
  }

  private static boolean isPlain(@Nullable Object value) {
    return value instanceof List<?> list
        ? list.stream().allMatch(SelfModel::isPlain)
        : !(value instanceof OpaqueValue || value instanceof CollectionContents);
  }

  private String unbuildable(Method method, List<@Nullable Object> args) {
    Executable target = replayer.resolve(method);
    int index = 0;
    while (canBeRebuilt(args.get(index), target, index)) {
      index++;
    }
    String type = target.getParameterTypes()[index].getTypeName();
    return "argument of type " + type + " cannot be rebuilt from the trace";
  }
}
