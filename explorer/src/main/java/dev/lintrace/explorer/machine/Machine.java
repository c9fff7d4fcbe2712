package dev.lintrace.explorer.machine;

import dev.lintrace.explorer.schedule.Chooser;
import dev.lintrace.explorer.schedule.Execution;
import dev.lintrace.explorer.schedule.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * A pool of controlled threads, which runs one execution at a time. It needs a woven JVM, and is
 * used by one thread.
 */
public final class Machine {
  private final List<Worker> workers = new ArrayList<>();
  private final Strangers strangers = new Strangers();
  private long scripts;

  public Program load(Script script) {
    int threads = script.threads().size();
    if (threads < 1 || threads > Program.MAX_THREADS) {
      throw new IllegalArgumentException("a client cannot have " + threads + " threads");
    }
    LoadedScript loaded = new LoadedScript(script, Hash.of(++scripts, 0));
    return chooser -> run(loaded, chooser);
  }

  private Execution run(LoadedScript loaded, Chooser chooser) {
    Player[] players = new Player[loaded.script.threads().size()];
    hire(players.length);
    Run run = new Run(loaded, chooser, strangers, workers);
    for (int i = 0; i < players.length; i++) {
      players[i] = new Player(run.strands[i], loaded);
      workers.get(i).task = players[i];
    }
    run.current.worker.gate.open();
    Watchdog.await(run);
    Watchdog.unwind(run, players);
    return run.execution();
  }

  private void hire(int count) {
    for (int i = 0; i < count; i++) {
      if (i == workers.size()) {
        workers.add(new Worker(i));
      } else if (workers.get(i).isRetired()) {
        workers.set(i, new Worker(i));
      }
    }
  }
}
