package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.weave.ControlledThread;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes one thread's calls, on its pooled thread. The last thread's driver also creates the object.
 */
final class ExecutionDriver implements Runnable {
  private static final String OWN_PACKAGE = ExecutionDriver.class.getPackageName().concat(".");

  private final ThreadContext context;
  private final ExecutionContext run;
  private final LoadedScript loaded;
  private final ControlledThread thread;
  private final ThreadHooks hooks;
  private @Nullable Object returned;
  private @Nullable Throwable thrown;

  ExecutionDriver(ThreadContext context, LoadedScript loaded) {
    this.context = context;
    this.loaded = loaded;
    run = context.run;
    thread = context.worker.thread;
    hooks = new ThreadHooks(context);
  }

  @Override
  public void run() {
    context.isRunning = true;
    try {
      thread.reset(context.number);
      if (context.number == run.threads.length - 1) {
        setUp();
      }
      for (ClientScript.Call call : loaded.script.threads().get(context.number)) {
        makeCall(call);
      }
      context.isRunning = false;
      run.finish(context);
    } catch (ExecutionAborted e) {
      context.isRunning = false;
    } catch (RuntimeException | Error e) {
      context.isRunning = false;
      run.fail(e, context);
    }
  }

  private void setUp() {
    context.call = ThreadContext.SETUP;
    context.prepareCall(null);
    thread.enter(hooks, null, loaded.script.constructor());
    try {
      run.target = loaded.script.factory().create();
    } catch (Throwable e) {
      thrown = e;
    } finally {
      thread.leave();
    }
    unwrapThrown();
    if (thrown != null) {
      throw run.cutShort(new IncompleteReason("the constructor threw " + thrown, null), context);
    }
    for (ClientScript.Call call : loaded.script.setup()) {
      invoke(call);
    }
    run.heap.share(Objects.requireNonNull(run.target), context);
    context.forgetCall();
    checkInvariants();
    if (run.broken != null) {
      throw run.end(run.broken, context);
    }
    run.lastFootprint.clear();
  }

  private void makeCall(ClientScript.Call call) {
    context.prepareCall(call.method());
    if (run.seesInvisibleSteps) {
      context.step(PendingStep.Kind.CALL, context.self, 0, Sites.CLIENT);
    }
    invoke(call);
    if (run.seesInvisibleSteps || !context.isInCall()) {
      context.step(PendingStep.Kind.RETURN, context.self, 0, Sites.CLIENT);
    }
    context.endCall(returned, thrown, loaded.outcome(returned, thrown));
    if (run.calls.noneIsRunning()) {
      checkInvariants();
    }
  }

  private void invoke(ClientScript.Call call) {
    Object target = Objects.requireNonNull(run.target);
    returned = null;
    thrown = null;
    thread.enter(hooks, target, call.method());
    try {
      returned = call.invoke(target);
    } catch (Throwable e) {
      thrown = e;
    } finally {
      thread.leave();
    }
    unwrapThrown();
    if (thrown == null) {
      returned = call.freeze(returned);
    }
  }

  private void checkInvariants() {
    List<Predicate<Object>> invariants = loaded.script.invariants();
    if (invariants.isEmpty()
        || run.broken != null
        || loaded.validHeaps.contains(run.heap.hash.value())) {
      return;
    }
    for (int i = 0; i < invariants.size(); i++) {
      InvariantHooks invariantHooks = new InvariantHooks(context);
      boolean holds = false;
      thrown = null;
      thread.enter(invariantHooks, null, null);
      try {
        holds = invariants.get(i).test(run.target);
      } catch (Throwable e) {
        thrown = e;
      } finally {
        thread.leave();
      }
      unwrapThrown();
      invariantHooks.undo();
      if (!holds) {
        run.broken = new Execution.BrokenInvariant(i, thrown);
        return;
      }
    }
    loaded.validHeaps.add(run.heap.hash.value());
  }

  /** Leaves in {@link #thrown} only what the program itself has thrown. */
  private void unwrapThrown() {
    run.unwindIfOver();
    if (thrown instanceof InvocationTargetException wrapper) {
      thrown = wrapper.getCause();
    }
    // It may have struck within a hook, and left the controller's records half changed.
    if (thrown instanceof VirtualMachineError) {
      throw run.cutShort(
          new IncompleteReason("a call threw " + thrown, Sites.get(context.next.site)), context);
    } else if (thrown instanceof RuntimeException e && isInternalFailure(e)) {
      throw e;
    }
  }

  private static boolean isInternalFailure(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getModuleName() == null) {
        return frame.getClassName().startsWith(OWN_PACKAGE)
            && !frame.getClassName().equals(ExecutionDriver.class.getName());
      }
    }
    return false;
  }
}
