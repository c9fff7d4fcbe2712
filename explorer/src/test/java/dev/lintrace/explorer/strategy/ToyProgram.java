package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Schedule;
import dev.lintrace.scheduler.schedule.Scheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** A program without real threads: for each thread its calls, and for each call its ops. */
final class ToyProgram implements SchedulableProgram {
  final List<List<List<ToyInstruction>>> code;
  Observations seen = new Observations();
  Predicate<ToyState> invariant = state -> true;
  IntSupplier firstCell = () -> 0;
  int mostSteps = 1000;

  ToyProgram(List<List<List<ToyInstruction>>> code) {
    this.code = code;
  }

  /** One call a thread. */
  static ToyProgram of(ToyInstruction[]... threads) {
    return new ToyProgram(List.of(threads).stream().map(ops -> List.of(List.of(ops))).toList());
  }

  ToyState start(boolean everyStep) {
    return new ToyState(code, everyStep, firstCell.getAsInt());
  }

  boolean isBroken(ToyState state) {
    return state.isQuiescent() && !invariant.test(state);
  }

  @Override
  public Execution run(Scheduler scheduler) {
    List<Integer> taken = new ArrayList<>();
    Execution.Ending ending = run(scheduler, taken);
    Schedule schedule = new Schedule(taken, scheduler.seesInvisibleSteps());
    return new Execution(List.of(), schedule, ending, List.of(), List.of(), List.of());
  }

  private Execution.Ending run(Scheduler scheduler, List<Integer> taken) {
    ToyState state = start(scheduler.seesInvisibleSteps());
    int limit = mostSteps;
    int thread = 0;
    boolean alone = false;
    while (true) {
      seen.see(state);
      if (isBroken(state)) {
        return new Execution.BrokenInvariant(0, null);
      }
      if (taken.size() == limit) {
        return new Execution.CutShort(new IncompleteReason("too many steps", null));
      }
      int choice = alone ? Scheduler.FINISH : scheduler.chooseNextThread(state);
      if (state.enabled() == 0) {
        return state.unfinished() == 0
            ? new Execution.Finished()
            : new Execution.Deadlock(List.of());
      }
      if (choice == Scheduler.FINISH && !alone) {
        alone = true;
        limit = taken.size() + state.mostStepsWithoutLoops();
      }
      thread = alone ? nextInTurn(state.enabled(), thread) : choice;
      if (!ThreadSets.has(state.enabled(), thread)) {
        throw new AssertionError("thread " + thread + " was chosen, but is not enabled");
      }
      taken.add(thread);
      state = state.after(thread);
    }
  }

  private static int nextInTurn(int enabled, int last) {
    int later = enabled & -ThreadSets.only(last + 1);
    return ThreadSets.first(later == 0 ? enabled : later);
  }
}
