package dev.lintrace.scheduler.controller;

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
  private final ExternalObjects externalObjects = new ExternalObjects();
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
    ExecutionDriver[] drivers = new ExecutionDriver[loaded.script.threads().size()];
    growPool(drivers.length);
    ExecutionContext run = new ExecutionContext(loaded, scheduler, externalObjects, workers);
    for (int i = 0; i < drivers.length; i++) {
      drivers[i] = new ExecutionDriver(run.threads[i], loaded);
      workers.get(i).task = drivers[i];
    }
    run.current.worker.gate.open();
    StuckThreadWatchdog.await(run);
    StuckThreadWatchdog.unwind(run, drivers);
    return run.execution();
  }

  private void growPool(int count) {
    for (int i = 0; i < count; i++) {
      if (i == workers.size()) {
        workers.add(new PooledThread(i));
      } else if (workers.get(i).isRetired()) {
        workers.set(i, new PooledThread(i));
      }
    }
  }
}
