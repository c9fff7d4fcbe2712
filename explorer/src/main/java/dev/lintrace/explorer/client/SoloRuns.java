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
  private final ExecutionController controller;
  private final Map<Client, Solo> known = new HashMap<>();

  SoloRuns(ExploredClass target, ExecutionController controller) {
    this.target = target;
    this.controller = controller;
  }

  Solo of(List<ClientCall> setup, ClientCall call) throws BadInputException {
    Client client = new Client(setup, List.of(List.of(call)));
    Solo solo = known.get(client);
    if (solo == null) {
      BoundClient bound = new BoundClient(target, client);
      WriteDetector detector = new WriteDetector();
      Execution run = controller.load(bound.script(List.of())).run(detector);
      bound.requireConstructed();
      Outcome outcome = run.calls().isEmpty() ? Outcome.PENDING : bound.outcome(run.calls().get(0));
      boolean plain = run.ending() instanceof Execution.Finished && run.unknownReasons().isEmpty();
      solo = new Solo(outcome, detector.writes || !plain);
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

  private static final class WriteDetector implements Scheduler {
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
