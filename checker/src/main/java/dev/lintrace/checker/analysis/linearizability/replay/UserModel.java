package dev.lintrace.checker.analysis.linearizability.replay;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model that a user wrote, for one object. Used within a {@link Sandbox}. */
public final class UserModel<S> implements Model<S> {
  /** The public interface, as this package sees it. */
  public record Source<S>(Function<List<@Nullable Object>, S> initial, Transition<S> transition) {}

  /** Gives null if the call cannot take effect in this state. */
  public interface Transition<S> {
    @Nullable Effect<S> apply(S state, String method, List<@Nullable Object> args);
  }

  /** The state after a call, and its result. */
  public record Effect<S>(S state, @Nullable Object result) {}

  private final Predicate<Method> ignored;
  private final Source<S> source;
  private final S initial;

  public UserModel(Source<S> source, ObjectOrigin origin, Predicate<Method> ignored) {
    this.ignored = ignored;
    this.source = source;
    if (origin instanceof ObjectOrigin.Unknown) {
      throw new Budget.Exhausted("the object's first state was not recorded");
    }
    List<@Nullable Object> args = new ArrayList<>();
    if (origin instanceof ObjectOrigin.Constructed made) {
      args.addAll(plain(made.args()));
    } else if (origin instanceof ObjectOrigin.Given given) {
      args.add(given.contents());
    }
    initial =
        callModel("initial", () -> Objects.requireNonNull(source.initial.apply(args), "no state"));
  }

  @Override
  public S empty() {
    return initial;
  }

  @Override
  public String show(S state) {
    return callModel("toString", state::toString);
  }

  @Override
  public Semantics<S> semantics(Operation call) {
    Outcome outcome = ignored.test(call.method()) ? Outcome.PENDING : call.outcome();
    Semantics<S> semantics =
        Semantics.of(new Call<>(source, call.name(), plain(call.args()), outcome));
    boolean unreliable =
        call.args().stream().anyMatch(UserModel::isUnreliable)
            || (call.outcome() instanceof Outcome.Returned returned
                && isUnreliable(returned.value()));
    return unreliable
        ? semantics.withTrust(Semantics.Trust.NEVER_AGAIN, "a value is known only by its identity")
        : semantics;
  }

  private record Call<S>(
      Source<S> source, String name, List<@Nullable Object> args, Outcome outcome)
      implements Step<S> {
    @Override
    public void apply(S state, Consumer<S> next) {
      var effect = callModel(name, () -> source.transition.apply(state, name, args));
      if (effect != null && fits(effect.result)) {
        next.accept(effect.state);
      }
    }

    private boolean fits(@Nullable Object result) {
      if (outcome instanceof Outcome.Threw threw) {
        return result instanceof Throwable && result.getClass().getName().equals(threw.exception());
      }
      if (outcome instanceof Outcome.Returned returned) {
        if (returned.value() instanceof OpaqueValue
            && !(result == null || result instanceof OpaqueValue)) {
          throw new Budget.Exhausted(name + " returns an object whose contents the trace lacks");
        }
        return same(plain(returned.value()), plain(result));
      }
      return outcome.equals(Outcome.PENDING) || !(result instanceof Throwable);
    }
  }

  /** A history file cannot say whether a whole number is an int or a long. */
  private static boolean same(@Nullable Object left, @Nullable Object right) {
    if (left instanceof List<?> first && right instanceof List<?> second) {
      return first.size() == second.size()
          && IntStream.range(0, first.size()).allMatch(i -> same(first.get(i), second.get(i)));
    }
    return Objects.equals(widened(left), widened(right));
  }

  private static @Nullable Object widened(@Nullable Object value) {
    return value instanceof Integer number ? (Object) number.longValue() : value;
  }

  private static boolean isUnreliable(@Nullable Object value) {
    return value instanceof OpaqueValue opaque
        && opaque.equality() == OpaqueValue.Equality.UNRELIABLE;
  }

  private static List<@Nullable Object> plain(List<@Nullable Object> values) {
    List<@Nullable Object> plain = new ArrayList<>(values.size());
    values.forEach(value -> plain.add(plain(value)));
    return Collections.unmodifiableList(plain);
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof CollectionContents contents) {
      return plain(contents.elements());
    }
    return value instanceof EnumConstant constant ? constant.name() : value;
  }

  private static <T extends @Nullable Object> T callModel(String name, Callable<T> code) {
    try {
      return Sandbox.call("the model's " + name, code);
    } catch (Exception | LinkageError | AssertionError e) {
      throw new Budget.Exhausted("the model failed on " + name + ": " + e);
    }
  }
}
