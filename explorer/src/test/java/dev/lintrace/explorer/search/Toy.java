package dev.lintrace.explorer.search;

import dev.lintrace.explorer.schedule.Chooser;
import dev.lintrace.explorer.schedule.Doubt;
import dev.lintrace.explorer.schedule.Execution;
import dev.lintrace.explorer.schedule.Program;
import dev.lintrace.explorer.schedule.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** A program without real threads: for each thread its calls, and for each call its ops. */
final class Toy implements Program {
  final List<List<List<Op>>> code;
  Observations seen = new Observations();
  Predicate<ToyState> invariant = state -> true;
  IntSupplier firstCell = () -> 0;
  int mostSteps = 1000;

  Toy(List<List<List<Op>>> code) {
    this.code = code;
  }

  /** One call a thread. */
  static Toy of(Op[]... threads) {
    return new Toy(List.of(threads).stream().map(ops -> List.of(List.of(ops))).toList());
  }

  ToyState start(boolean everyStep) {
    return new ToyState(code, everyStep, firstCell.getAsInt());
  }

  boolean isBroken(ToyState state) {
    return state.isQuiescent() && !invariant.test(state);
  }

  @Override
  public Execution run(Chooser chooser) {
    List<Integer> taken = new ArrayList<>();
    Execution.Ending ending = run(chooser, taken);
    Schedule schedule = new Schedule(taken, chooser.seesInvisibleSteps());
    return new Execution(List.of(), schedule, ending, List.of(), List.of(), null);
  }

  private Execution.Ending run(Chooser chooser, List<Integer> taken) {
    ToyState state = start(chooser.seesInvisibleSteps());
    int limit = mostSteps;
    int thread = 0;
    boolean alone = false;
    while (true) {
      seen.see(state);
      if (isBroken(state)) {
        return new Execution.BrokenInvariant(0, null);
      }
      if (taken.size() == limit) {
        return new Execution.CutShort(new Doubt("too many steps", null));
      }
      int choice = alone ? Chooser.FINISH : chooser.choose(state);
      if (state.enabled() == 0) {
        return state.unfinished() == 0
            ? new Execution.Finished()
            : new Execution.Deadlock(List.of());
      }
      if (choice == Chooser.FINISH && !alone) {
        alone = true;
        limit = taken.size() + state.mostStepsWithoutLoops();
      }
      thread = alone ? nextInTurn(state.enabled(), thread) : choice;
      if (!Threads.has(state.enabled(), thread)) {
        throw new AssertionError("thread " + thread + " was chosen, but is not enabled");
      }
      taken.add(thread);
      state = state.after(thread);
    }
  }

  private static int nextInTurn(int enabled, int last) {
    int later = enabled & -Threads.only(last + 1);
    return Threads.first(later == 0 ? enabled : later);
  }
}
