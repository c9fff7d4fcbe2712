package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Scheduler;
import java.util.ArrayList;
import java.util.List;

/**
 * A pool of controlled threads, which runs one execution at a time. It needs a woven JVM, and is
 * used by one thread.
 */
public final class ExecutionController {
  private final List<PooledThread> workers = new ArrayList<>();
  private final ExternalObjects strangers = new ExternalObjects();
  private long scripts;

  public SchedulableProgram load(ClientScript script) {
    int threads = script.threads().size();
    if (threads < 1 || threads > SchedulableProgram.MAX_THREADS) {
      throw new IllegalArgumentException("a client cannot have " + threads + " threads");
    }
    LoadedScript loaded = new LoadedScript(script, IncrementalHash.of(++scripts, 0));
    return chooser -> run(loaded, chooser);
  }

  private Execution run(LoadedScript loaded, Scheduler chooser) {
    ExecutionDriver[] players = new ExecutionDriver[loaded.script.threads().size()];
    hire(players.length);
    ExecutionContext run = new ExecutionContext(loaded, chooser, strangers, workers);
    for (int i = 0; i < players.length; i++) {
      players[i] = new ExecutionDriver(run.strands[i], loaded);
      workers.get(i).task = players[i];
    }
    run.current.worker.gate.open();
    StuckThreadWatchdog.await(run);
    StuckThreadWatchdog.unwind(run, players);
    return run.execution();
  }

  private void hire(int count) {
    for (int i = 0; i < count; i++) {
      if (i == workers.size()) {
        workers.add(new PooledThread(i));
      } else if (workers.get(i).isRetired()) {
        workers.set(i, new PooledThread(i));
      }
    }
  }
}
