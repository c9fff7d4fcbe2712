package dev.lintrace.checker.spec.register;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.WholeNumbers;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import org.jspecify.annotations.Nullable;

/** A register of whole numbers that starts at zero, and can be added to. */
public final class CounterModel extends RegisterModel {
  private final boolean asInt;

  public CounterModel(ModelContext context) {
    super(context);
    asInt = context.is(ATOMIC + "AtomicInteger");
  }

  @Override
  @Nullable Object stored(@Nullable Object value) {
    Long whole = WholeNumbers.asLong(value);
    return whole == null ? value : whole;
  }

  @Override
  public RegisterState empty() {
    return new RegisterState(0L);
  }

  @Override
  public RegisterState stateOf(@Nullable Object contents) {
    if (stored(contents) instanceof Long count) {
      return new RegisterState(count);
    }
    throw new IllegalArgumentException("a whole number");
  }

  @Override
  public RegisterState constructed(ObjectOrigin.Constructed made) {
    boolean known = made.args().size() == 1 && stored(made.args().get(0)) instanceof Long;
    if (known) {
      return super.constructed(made);
    }
    return made.args().isEmpty() ? empty() : anything();
  }

  @Override
  @Nullable Semantics<RegisterState> ownSemantics(Operation call) {
    Object result = stored(CommonCalls.result(call));
    if (call.args().isEmpty()) {
      return withoutArgument(call, result);
    }
    if (!(stored(call.arg(0)) instanceof Long delta) || call.args().size() > 1) {
      return super.ownSemantics(call);
    }
    return switch (call.name()) {
      case "add" -> Semantics.of(add(delta));
      case "getAndAdd" -> getAndAdd(delta, result);
      case "addAndGet" -> addAndGet(delta, result);
      default -> super.ownSemantics(call);
    };
  }

  private @Nullable Semantics<RegisterState> withoutArgument(
      Operation call, @Nullable Object result) {
    return switch (call.name()) {
      case "increment" -> Semantics.of(add(1));
      case "decrement" -> Semantics.of(add(-1));
      case "getAndIncrement" -> getAndAdd(1, result);
      case "getAndDecrement" -> getAndAdd(-1, result);
      case "incrementAndGet" -> addAndGet(1, result);
      case "decrementAndGet" -> addAndGet(-1, result);
      case "sum", "longValue" -> acrossCells(read(result));
      case "reset" -> acrossCells(write(0L));
      case "sumThenReset" -> acrossCells(swap(result, 0L));
      case "intValue" -> asInt ? read(result) : Semantics.leftOut("only reads");
      case "byteValue", "shortValue", "floatValue", "doubleValue" ->
          Semantics.leftOut("only reads");
      default -> super.ownSemantics(call);
    };
  }

  /** A {@code LongAdder} visits its cells one by one, and is documented as not atomic. */
  private Semantics<RegisterState> acrossCells(Semantics<RegisterState> atomic) {
    return context.is(ATOMIC + "LongAdder") ? context.bulk(atomic) : atomic;
  }

  private Semantics<RegisterState> getAndAdd(long delta, @Nullable Object result) {
    return result instanceof Long old ? swap(old, add(delta).after(old)) : Semantics.of(add(delta));
  }

  private Semantics<RegisterState> addAndGet(long delta, @Nullable Object result) {
    return result instanceof Long sum
        ? swap(add(delta).before(sum), sum)
        : Semantics.of(add(delta));
  }

  private RegisterStep.Add add(long delta) {
    return new RegisterStep.Add(delta, asInt);
  }
}
