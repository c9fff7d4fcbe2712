package dev.lintrace.explorer.machine;

import dev.lintrace.explorer.hook.ControlledThread;
import dev.lintrace.explorer.hook.Sites;
import dev.lintrace.explorer.schedule.Doubt;
import dev.lintrace.explorer.schedule.Execution;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes one thread's calls, on its worker. The last thread's also makes the object. */
final class Player implements Runnable {
  private static final String MACHINE = Player.class.getPackageName().concat(".");

  final Strand strand;

  /** From the worker's first turn until it is out of the program's code for good. */
  volatile boolean isPlaying;

  private final Run run;
  private final LoadedScript loaded;
  private final ControlledThread thread;
  private final StrandHooks hooks;
  private @Nullable Object returned;
  private @Nullable Throwable thrown;

  Player(Strand strand, LoadedScript loaded) {
    this.strand = strand;
    this.loaded = loaded;
    run = strand.run;
    thread = strand.worker.thread;
    hooks = new StrandHooks(strand);
  }

  @Override
  public void run() {
    isPlaying = true;
    try {
      thread.reset(strand.number);
      if (strand.number == run.strands.length - 1) {
        setUp();
      }
      for (Script.Call call : loaded.script.threads().get(strand.number)) {
        play(call);
      }
      isPlaying = false;
      run.finish(strand);
    } catch (Abort e) {
      isPlaying = false;
    } catch (RuntimeException | Error e) {
      isPlaying = false;
      run.fail(e, strand);
    }
  }

  private void setUp() {
    strand.call = Strand.SETUP;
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
      throw run.cutShort(new Doubt("the constructor threw " + thrown, null), strand);
    }
    for (Script.Call call : loaded.script.setup()) {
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

  private void play(Script.Call call) {
    strand.prepareCall(call.method());
    if (run.seesInvisibleSteps) {
      strand.step(Step.Kind.CALL, strand.self, 0, Sites.CLIENT);
    }
    invoke(call);
    if (run.seesInvisibleSteps || !strand.isInCall()) {
      strand.step(Step.Kind.RETURN, strand.self, 0, Sites.CLIENT);
    }
    strand.endCall(returned, thrown, loaded.outcome(returned, thrown));
    if (run.calls.noneIsRunning()) {
      checkInvariants();
    }
  }

  private void invoke(Script.Call call) {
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
      Inspection inspection = new Inspection(strand);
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
      throw new Abort();
    }
    if (thrown instanceof InvocationTargetException wrapper) {
      thrown = wrapper.getCause();
    }
    // It may have struck within a hook, and left the machine's records half changed.
    if (thrown instanceof VirtualMachineError) {
      throw run.cutShort(new Doubt("a call threw " + thrown, Sites.get(strand.next.site)), strand);
    } else if (thrown instanceof RuntimeException e && comesFromTheMachine(e)) {
      throw e;
    }
  }

  private static boolean comesFromTheMachine(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getModuleName() == null) {
        return frame.getClassName().startsWith(MACHINE)
            && !frame.getClassName().equals(Player.class.getName());
      }
    }
    return false;
  }
}
