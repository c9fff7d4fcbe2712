package dev.lintrace.checker.spec.register;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A lock. Jepsen's {@code acquire} needs it free; {@code lock} and {@code tryLock} may also be
 * repeated by the thread that holds it. Any thread may release it.
 */
public record MutexModel(ModelContext context) implements Model<MutexModel.LockState> {
  private static final LockState FREE = new LockState(null, 0, true);
  private static final LockState ANYTHING = new LockState(null, 0, false);

  /**
   * How the lock is held.
   *
   * @param owner the thread that may take it again, if any
   * @param exact false if it may be held more often than {@code count}
   */
  record LockState(@Nullable Long owner, int count, boolean exact) {}

  /** Takes the lock; a second time only if {@code thread} is given, and holds it. */
  record Acquire(@Nullable Long thread) implements Step<LockState> {
    @Override
    public void apply(LockState state, Consumer<LockState> next) {
      if (state.count() == 0 || (thread != null && thread.equals(state.owner()))) {
        next.accept(new LockState(thread, state.count() + 1, state.exact() || thread == null));
      }
    }
  }

  /** Gives up one hold. */
  record Release() implements Step<LockState> {
    @Override
    public void apply(LockState state, Consumer<LockState> next) {
      if (state.count() > 1) {
        next.accept(new LockState(state.owner(), state.count() - 1, state.exact()));
      } else if (!state.exact()) {
        next.accept(ANYTHING);
      } else if (state.count() == 1) {
        next.accept(FREE);
      }
    }
  }

  /** Sees that the lock is held. */
  record Busy() implements Step.Observer<LockState> {
    @Override
    public void apply(LockState state, Consumer<LockState> next) {
      if (!state.equals(FREE)) {
        next.accept(state);
      }
    }
  }

  @Override
  public LockState empty() {
    return FREE;
  }

  @Override
  public LockState stateOf(@Nullable Object contents) {
    if (contents instanceof Boolean held) {
      return held ? new LockState(null, 1, true) : FREE;
    }
    throw new IllegalArgumentException("true if the lock is held, or false");
  }

  @Override
  public LockState anything() {
    return ANYTHING;
  }

  @Override
  public String show(LockState state) {
    if (state.count() == 0) {
      return state.exact() ? "no lock" : "anything";
    }
    return state.owner() == null ? "a lock" : "a lock for thread " + state.owner();
  }

  @Override
  public Semantics<LockState> semantics(Operation call) {
    if (call.outcome() instanceof Outcome.Threw threw) {
      return threw.exception().equals("java.lang.IllegalMonitorStateException")
          ? Semantics.noEffect()
          : CommonCalls.failed(call, threw);
    }
    boolean refused = Boolean.FALSE.equals(CommonCalls.result(call));
    // A recorded argument may be a number of permits.
    boolean plain = call.args().isEmpty() || !call.method().isRecorded();
    return switch (call.name()) {
      case "acquire", "acquireUninterruptibly", "tryAcquire" ->
          plain ? noEffectIf(refused, new Acquire(null)) : CommonCalls.other(call);
      case "release", "unlock" ->
          plain ? noEffectIf(refused, new Release()) : CommonCalls.other(call);
      case "lock", "lockInterruptibly" -> noEffectIf(refused, new Acquire(call.thread()));
      case "tryLock" -> tryLock(call);
      case "newCondition" ->
          Semantics.uncertain(Trust.NEVER_AGAIN, "a wait on a condition releases the lock unseen");
      case "isLocked",
          "isFair",
          "isHeldByCurrentThread",
          "getHoldCount",
          "getQueueLength",
          "hasQueuedThread",
          "hasQueuedThreads",
          "hasWaiters",
          "getWaitQueueLength",
          "availablePermits" ->
          Semantics.leftOut("only reads");
      default -> CommonCalls.other(call);
    };
  }

  private Semantics<LockState> tryLock(Operation call) {
    Semantics<LockState> taken = Semantics.of(new Acquire(call.thread()));
    if (!(CommonCalls.result(call) instanceof Boolean succeeded)) {
      return call.isPending()
          ? taken
          : taken.withTrust(Trust.NOT_DURING, "its result is not given");
    }
    // A timed attempt may wait behind others, and a write lock is also kept by readers.
    boolean mayFailWhileFree =
        !call.args().isEmpty()
            || context.is("java.util.concurrent.locks.ReentrantReadWriteLock$WriteLock");
    return succeeded ? taken : noEffectIf(mayFailWhileFree, new Busy());
  }

  private static Semantics<LockState> noEffectIf(boolean nothingHappened, Step<LockState> step) {
    return nothingHappened ? Semantics.noEffect() : Semantics.of(step);
  }
}
