package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.runtime.WeakIdentityTable;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Scheduler;
import java.util.ArrayList;
import java.util.List;

/**
 * A pool of controlled threads, which runs one execution at a time. It needs a JVM whose classes
 * are woven, and is not thread-safe.
 */
public final class ExecutionController {
  private final List<PooledThread> workers = new ArrayList<>();
  private final WeakIdentityTable<ExternalObject> externalObjects = new WeakIdentityTable<>(0);
  private long scripts;

  public SchedulableProgram load(ClientScript script) {
    int threads = script.threads().size();
    if (threads < 1 || threads > SchedulableProgram.MAX_THREADS) {
      throw new IllegalArgumentException("a client cannot have " + threads + " threads");
    }
    LoadedScript loaded = new LoadedScript(script, IncrementalHash.of(++scripts, 0));
    return scheduler -> run(loaded, scheduler);
  }

  private Execution run(LoadedScript loaded, Scheduler scheduler) {
    growPool(loaded.script.threads().size());
    ExecutionContext run = new ExecutionContext(loaded, scheduler, externalObjects, workers);
    for (ThreadContext context : run.threads) {
      context.worker.task = new ExecutionDriver(context, loaded);
    }
    run.current.worker.gate.open();
    StuckThreadWatchdog.await(run);
    StuckThreadWatchdog.unwind(run);
    return run.execution();
  }

  private void growPool(int count) {
    for (int i = 0; i < count; i++) {
      if (i == workers.size()) {
        workers.add(new PooledThread(i));
      } else if (workers.get(i).isRetired) {
        workers.set(i, new PooledThread(i));
      }
    }
  }
}
