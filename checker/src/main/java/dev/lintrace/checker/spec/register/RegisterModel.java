package dev.lintrace.checker.spec.register;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One value that is read, written and swapped, by Jepsen's names or those of the JDK's atomics. */
public class RegisterModel implements Model<RegisterState> {
  static final String ATOMIC = "java.util.concurrent.atomic.";

  final ModelContext context;

  public RegisterModel(ModelContext context) {
    this.context = context;
  }

  /** A value as the state holds it. */
  @Nullable Object stored(@Nullable Object value) {
    return value;
  }

  @Override
  public RegisterState empty() {
    return new RegisterState(context.is(ATOMIC + "AtomicBoolean") ? Boolean.FALSE : null);
  }

  @Override
  public RegisterState stateOf(@Nullable Object contents) {
    return new RegisterState(stored(contents));
  }

  /** Only the JDK's classes are known to start with their argument, or else with the default. */
  @Override
  public RegisterState constructed(ObjectOrigin.Constructed made) {
    if (!context.isDeclaredIn(ATOMIC) || made.args().size() > 1) {
      return anything();
    }
    if (made.args().isEmpty()) {
      boolean numeric = context.is("java.lang.Number");
      return numeric ? anything() : empty();
    }
    // The contents of a collection are recorded in place of its identity.
    return made.args().get(0) instanceof CollectionContents
        ? anything()
        : stateOf(made.args().get(0));
  }

  @Override
  public RegisterState anything() {
    return RegisterState.ANYTHING;
  }

  @Override
  public boolean pins(RegisterState state, @Nullable Object value) {
    return false;
  }

  @Override
  public String show(RegisterState state) {
    return state.equals(anything()) ? "anything" : Values.show(state.value());
  }

  @Override
  public final Semantics<RegisterState> semantics(Operation call) {
    Semantics<RegisterState> semantics = ownSemantics(call);
    if (semantics == null) {
      return CommonCalls.other(call);
    }
    if (call.outcome() instanceof Outcome.Threw threw) {
      return CommonCalls.failed(call, threw);
    }
    // Another class may copy its values, or compare them by equals.
    boolean inexact =
        call.args().stream().anyMatch(CommonCalls::hasInexactId)
            || CommonCalls.hasInexactId(CommonCalls.result(call));
    return inexact && !context.is(ATOMIC + "AtomicReference")
        ? semantics.withTrust(Trust.NEVER_AGAIN, "its value is recorded by identity")
        : semantics;
  }

  /** What the call does unless it throws, or null if it is not of this model. */
  @Nullable Semantics<RegisterState> ownSemantics(Operation call) {
    Object result = stored(CommonCalls.result(call));
    int arity = call.args().size();
    return switch (call.name()) {
      case "read", "get", "getAcquire", "getOpaque", "getPlain" -> arity == 0 ? read(result) : null;
      case "write", "set", "lazySet", "setRelease", "setOpaque", "setPlain" ->
          arity == 1 ? write(stored(call.arg(0))) : null;
      case "getAndSet" -> arity == 1 ? swap(result, stored(call.arg(0))) : null;
      case "cas", "compareAndSet" -> arity == 2 ? compareAndSet(call, false) : null;
      case "weakCompareAndSet",
          "weakCompareAndSetPlain",
          "weakCompareAndSetVolatile",
          "weakCompareAndSetAcquire",
          "weakCompareAndSetRelease" ->
          arity == 2 ? compareAndSet(call, true) : null;
      case "compareAndExchange", "compareAndExchangeAcquire", "compareAndExchangeRelease" ->
          arity == 2 ? compareAndExchange(call, result) : null;
      // The function is not recorded, so only one side of the update is known.
      case "updateAndGet", "accumulateAndGet" -> write(result);
      case "getAndUpdate", "getAndAccumulate" -> swap(result, Sentinel.UNKNOWN);
      default -> null;
    };
  }

  static Semantics<RegisterState> read(@Nullable Object value) {
    return value == Sentinel.UNKNOWN
        ? Semantics.noEffect()
        : Semantics.of(new RegisterStep.Read(value));
  }

  static Semantics<RegisterState> write(@Nullable Object value) {
    return Semantics.of(new RegisterStep.Write(value));
  }

  static Semantics<RegisterState> swap(@Nullable Object old, @Nullable Object value) {
    return old == Sentinel.UNKNOWN ? write(value) : Semantics.of(new RegisterStep.Swap(old, value));
  }

  private @Nullable Semantics<RegisterState> compareAndSet(Operation call, boolean weak) {
    if (!CommonCalls.answersYesOrNo(call)) {
      return null;
    }
    Object expected = stored(call.arg(0));
    if (!(CommonCalls.result(call) instanceof Boolean swapped)) {
      return trySwap(call);
    }
    if (swapped) {
      return swap(expected, stored(call.arg(1)));
    }
    if (weak) {
      return Semantics.noEffect();
    }
    return mayMissAnEqualValue(call)
        ? Semantics.leftOut("failed, and the identity of a string or box is not recorded")
        : Semantics.of(new RegisterStep.Differs(expected));
  }

  private Semantics<RegisterState> compareAndExchange(Operation call, @Nullable Object found) {
    if (found == Sentinel.UNKNOWN) {
      return trySwap(call);
    }
    if (!Objects.equals(found, stored(call.arg(0)))) {
      return read(found);
    }
    return swap(found, mayMissAnEqualValue(call) ? Sentinel.UNKNOWN : stored(call.arg(1)));
  }

  private Semantics<RegisterState> trySwap(Operation call) {
    return Semantics.of(
        new RegisterStep.TrySwap(stored(call.arg(0)), stored(call.arg(1)), call.isPending()));
  }

  /** Whether the call compares references or bits, of which the trace has only the value. */
  private static boolean mayMissAnEqualValue(Operation call) {
    String descriptor = call.method().descriptor();
    Object expected = call.arg(0);
    return descriptor != null
        && "LDF".indexOf(descriptor.charAt(1)) >= 0
        && !(expected == null
            || expected instanceof OpaqueValue
            || expected instanceof EnumConstant);
  }
}
