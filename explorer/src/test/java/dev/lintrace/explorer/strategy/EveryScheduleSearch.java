package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StateHash;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Runs every schedule, with no use of states. Meanwhile it holds the states to their promise: from
 * two states with one hash, the same schedules must lead to the same histories.
 */
final class EveryScheduleSearch implements Scheduler {
  private static final class Choice {
    final StateHash state;
    final long digest;
    final Set<String> futures = new HashSet<>();

    /** The lowest is being tried. */
    int left;

    Choice(SchedulingPoint now) {
      state = now.state();
      digest = now.digest();
      left = now.enabled();
    }
  }

  final List<String> faults = new ArrayList<>();

  /** How many states had the hash of an earlier one. */
  int matches;

  private final List<Choice> path = new ArrayList<>();
  private final Map<StateHash, Set<String>> futures = new HashMap<>();
  private int depth;

  void explore(SchedulableProgram program, Consumer<Execution> each) {
    do {
      depth = 0;
      Execution execution = program.run(this);
      each.accept(execution);
      String future = EndingText.history(execution);
      for (int i = path.size() - 1; i >= 0; i--) {
        future = Integer.numberOfTrailingZeros(path.get(i).left) + future;
        path.get(i).futures.add(future);
      }
      backtrack();
    } while (!path.isEmpty() && faults.isEmpty());
  }

  @Override
  public int chooseNextThread(SchedulingPoint now) {
    if (now.enabled() == 0) {
      return FINISH;
    } else if (depth == path.size()) {
      path.add(new Choice(now));
    }
    Choice choice = path.get(depth++);
    if (choice.digest != now.digest() || !choice.state.equals(now.state())) {
      faults.add("a replay differs at step " + depth);
      return FINISH;
    }
    return Integer.numberOfTrailingZeros(choice.left);
  }

  @Override
  public boolean seesInvisibleSteps() {
    return false;
  }

  private void backtrack() {
    while (!path.isEmpty()) {
      Choice last = path.get(path.size() - 1);
      last.left &= last.left - 1;
      if (last.left != 0) {
        return;
      }
      path.remove(path.size() - 1);
      Set<String> earlier = futures.putIfAbsent(last.state, last.futures);
      matches += earlier == null ? 0 : 1;
      if (earlier != null && !earlier.equals(last.futures)) {
        faults.add("one state has the futures " + earlier + " and " + last.futures);
      }
    }
  }
}
