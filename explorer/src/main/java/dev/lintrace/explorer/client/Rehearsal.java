package dev.lintrace.explorer.client;

import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.explorer.machine.Machine;
import dev.lintrace.explorer.schedule.Chooser;
import dev.lintrace.explorer.schedule.Execution;
import dev.lintrace.explorer.schedule.Footprint;
import dev.lintrace.explorer.schedule.Situation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds out what a call does when it runs alone after a setup. */
final class Rehearsal {
  /**
   * What was seen.
   *
   * @param outcome pending if the call did not end
   * @param writes whether it changed anything that threads share, if only a lock
   */
  record Solo(Outcome outcome, boolean writes) {}

  private final Target target;
  private final Machine machine;
  private final Map<Client, Solo> known = new HashMap<>();

  Rehearsal(Target target, Machine machine) {
    this.target = target;
    this.machine = machine;
  }

  Solo of(List<WrittenCall> setup, WrittenCall call) throws BadInputException {
    Client client = new Client(setup, List.of(List.of(call)));
    Solo solo = known.get(client);
    if (solo == null) {
      Scenario scenario = new Scenario(target, client);
      Watcher watcher = new Watcher();
      Execution run = machine.load(scenario.script(List.of())).run(watcher);
      scenario.requireConstructed();
      Outcome outcome =
          run.calls().isEmpty() ? Outcome.PENDING : scenario.outcome(run.calls().get(0));
      boolean plain = run.ending() instanceof Execution.Finished && run.doubts().isEmpty();
      solo = new Solo(outcome, watcher.writes || !plain);
      known.put(client, solo);
    }
    return solo;
  }

  /** If no call writes when alone, none ever does: each finds the object as the setup left it. */
  boolean showsWrites(Client client) throws BadInputException {
    for (List<WrittenCall> thread : client.threads()) {
      for (WrittenCall call : thread) {
        if (of(client.setup(), call).writes) {
          return true;
        }
      }
    }
    return false;
  }

  private static final class Watcher implements Chooser {
    private boolean writes;

    @Override
    public int choose(Situation now) {
      Footprint made = now.made();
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
