package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.StateHash;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Every interleaving of a toy, one by one. A path ends only where it meets itself. */
final class AllInterleavings {
  private final ToyProgram toy;
  private final Observations seen = new Observations();
  private final Set<StateHash> path = new HashSet<>();
  private int budget;

  private AllInterleavings(ToyProgram toy, int budget) {
    this.toy = toy;
    this.budget = budget;
  }

  /** Nothing if that takes more steps than the budget. */
  static Optional<Observations> enumerate(ToyProgram toy, boolean everyStep, int budget) {
    AllInterleavings search = new AllInterleavings(toy, budget);
    search.from(toy.start(everyStep));
    return search.budget < 0 ? Optional.empty() : Optional.of(search.seen);
  }

  private void from(ToyState state) {
    StateHash key = state.state();
    if (--budget >= 0 && path.add(key)) {
      seen.see(state);
      successors(toy, state).forEach(this::from);
      path.remove(key);
    }
  }

  /** Whether some run can come to a state from which none ends. */
  static boolean canBeTrapped(ToyProgram toy) {
    Map<StateHash, List<StateHash>> predecessors = new HashMap<>();
    Deque<StateHash> canEnd = new ArrayDeque<>();
    Deque<ToyState> ahead = new ArrayDeque<>(List.of(toy.start(false)));
    predecessors.put(ahead.getFirst().state(), new ArrayList<>());
    while (!ahead.isEmpty()) {
      ToyState state = ahead.pop();
      List<ToyState> successors = successors(toy, state);
      if (successors.isEmpty()) {
        canEnd.add(state.state());
      }
      for (ToyState successor : successors) {
        if (predecessors.putIfAbsent(successor.state(), new ArrayList<>()) == null) {
          ahead.push(successor);
        }
        predecessors.get(successor.state()).add(state.state());
      }
    }
    while (!canEnd.isEmpty()) {
      List<StateHash> earlier = predecessors.remove(canEnd.pop());
      canEnd.addAll(earlier == null ? List.of() : earlier);
    }
    return !predecessors.isEmpty();
  }

  private static List<ToyState> successors(ToyProgram toy, ToyState state) {
    List<ToyState> successors = new ArrayList<>();
    int enabled = toy.isBroken(state) ? 0 : state.enabled();
    for (int rest = enabled; rest != 0; rest = ThreadSets.withoutFirst(rest)) {
      successors.add(state.after(ThreadSets.first(rest)));
    }
    return successors;
  }
}
