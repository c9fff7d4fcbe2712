package dev.lintrace.explorer.client;

import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.scheduler.controller.ExecutionController;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.Footprint;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds out what a call does when it runs alone after a setup. */
final class SoloRuns {
  /**
   * What was seen.
   *
   * @param outcome pending if the call did not end
   * @param writes whether it changed anything that threads share, if only a lock
   */
  record Solo(Outcome outcome, boolean writes) {}

  private final ExploredClass target;
  private final ExecutionController machine;
  private final Map<Client, Solo> known = new HashMap<>();

  SoloRuns(ExploredClass target, ExecutionController machine) {
    this.target = target;
    this.machine = machine;
  }

  Solo of(List<ClientCall> setup, ClientCall call) throws BadInputException {
    Client client = new Client(setup, List.of(List.of(call)));
    Solo solo = known.get(client);
    if (solo == null) {
      BoundClient scenario = new BoundClient(target, client);
      Watcher watcher = new Watcher();
      Execution run = machine.load(scenario.script(List.of())).run(watcher);
      scenario.requireConstructed();
      Outcome outcome =
          run.calls().isEmpty() ? Outcome.PENDING : scenario.outcome(run.calls().get(0));
      boolean plain = run.ending() instanceof Execution.Finished && run.unknownReasons().isEmpty();
      solo = new Solo(outcome, watcher.writes || !plain);
      known.put(client, solo);
    }
    return solo;
  }

  /** If no call writes when alone, none ever does: each finds the object as the setup left it. */
  boolean showsWrites(Client client) throws BadInputException {
    for (List<ClientCall> thread : client.threads()) {
      for (ClientCall call : thread) {
        if (of(client.setup(), call).writes) {
          return true;
        }
      }
    }
    return false;
  }

  private static final class Watcher implements Scheduler {
    private boolean writes;

    @Override
    public int chooseNextThread(SchedulingPoint now) {
      Footprint made = now.lastFootprint();
      for (int i = 0; i < made.size(); i++) {
        writes |= made.writes(i);
      }
      return now.enabled() == 0 ? FINISH : 0;
    }

    @Override
    public boolean seesInvisibleSteps() {
      return false;
    }
  }
}
