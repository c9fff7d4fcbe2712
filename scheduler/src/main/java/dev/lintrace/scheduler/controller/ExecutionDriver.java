package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.hook.ControlledThread;
import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes one thread's calls, on its worker. The last thread's also makes the object. */
final class ExecutionDriver implements Runnable {
  private static final String MACHINE = ExecutionDriver.class.getPackageName().concat(".");

  final ThreadContext strand;

  /** From the worker's first turn until it is out of the program's code for good. */
  volatile boolean isPlaying;

  private final ExecutionContext run;
  private final LoadedScript loaded;
  private final ControlledThread thread;
  private final ThreadHooks hooks;
  private @Nullable Object returned;
  private @Nullable Throwable thrown;

  ExecutionDriver(ThreadContext strand, LoadedScript loaded) {
    this.strand = strand;
    this.loaded = loaded;
    run = strand.run;
    thread = strand.worker.thread;
    hooks = new ThreadHooks(strand);
  }

  @Override
  public void run() {
    isPlaying = true;
    try {
      thread.reset(strand.number);
      if (strand.number == run.strands.length - 1) {
        setUp();
      }
      for (ClientScript.Call call : loaded.script.threads().get(strand.number)) {
        play(call);
      }
      isPlaying = false;
      run.finish(strand);
    } catch (ExecutionAborted e) {
      isPlaying = false;
    } catch (RuntimeException | Error e) {
      isPlaying = false;
      run.fail(e, strand);
    }
  }

  private void setUp() {
    strand.call = ThreadContext.SETUP;
    strand.prepareCall(null);
    thread.enter(hooks, null, loaded.script.constructor());
    try {
      run.target = loaded.script.factory().create();
    } catch (Throwable e) {
      thrown = e;
    } finally {
      thread.leave();
    }
    settle();
    if (thrown != null) {
      throw run.cutShort(new IncompleteReason("the constructor threw " + thrown, null), strand);
    }
    for (ClientScript.Call call : loaded.script.setup()) {
      invoke(call);
    }
    run.heap.share(Objects.requireNonNull(run.target), strand);
    strand.forgetCall();
    checkInvariants();
    if (run.broken != null) {
      throw run.end(run.broken, strand);
    }
    run.made.clear();
  }

  private void play(ClientScript.Call call) {
    strand.prepareCall(call.method());
    if (run.seesInvisibleSteps) {
      strand.step(PendingStep.Kind.CALL, strand.self, 0, Sites.CLIENT);
    }
    invoke(call);
    if (run.seesInvisibleSteps || !strand.isInCall()) {
      strand.step(PendingStep.Kind.RETURN, strand.self, 0, Sites.CLIENT);
    }
    strand.endCall(returned, thrown, loaded.outcome(returned, thrown));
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
    settle();
    if (thrown == null) {
      returned = call.freeze(returned);
    }
  }

  private void checkInvariants() {
    List<Predicate<Object>> invariants = loaded.script.invariants();
    if (invariants.isEmpty() || run.broken != null || loaded.isKnownSound(run.heap.hash)) {
      return;
    }
    for (int i = 0; i < invariants.size(); i++) {
      InvariantHooks inspection = new InvariantHooks(strand);
      boolean holds = false;
      thrown = null;
      thread.enter(inspection, null, null);
      try {
        holds = invariants.get(i).test(run.target);
      } catch (Throwable e) {
        thrown = e;
      } finally {
        thread.leave();
      }
      settle();
      inspection.undo();
      if (!holds) {
        run.broken = new Execution.BrokenInvariant(i, thrown);
        return;
      }
    }
    loaded.noteSound(run.heap.hash);
  }

  /** Leaves in {@link #thrown} only what the program itself has thrown. */
  private void settle() {
    if (run.isOver()) {
      throw new ExecutionAborted();
    }
    if (thrown instanceof InvocationTargetException wrapper) {
      thrown = wrapper.getCause();
    }
    // It may have struck within a hook, and left the machine's records half changed.
    if (thrown instanceof VirtualMachineError) {
      throw run.cutShort(
          new IncompleteReason("a call threw " + thrown, Sites.get(strand.next.site)), strand);
    } else if (thrown instanceof RuntimeException e && comesFromTheMachine(e)) {
      throw e;
    }
  }

  private static boolean comesFromTheMachine(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getModuleName() == null) {
        return frame.getClassName().startsWith(MACHINE)
            && !frame.getClassName().equals(ExecutionDriver.class.getName());
      }
    }
    return false;
  }
}
