package dev.lintrace.explorer.strategy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * All that a reduction has to preserve.
 *
 * @param tightest for each outcome, the orders between calls that no other order includes
 */
record Observations(
    Map<List<Integer>, Set<List<Integer>>> tightest,
    Set<List<Object>> deadlocks,
    Set<List<Integer>> quiescent) {

  Observations() {
    this(new HashMap<>(), new HashSet<>(), new HashSet<>());
  }

  void see(ToyState state) {
    if (state.isQuiescent()) {
      quiescent.add(state.outcome());
    }
    if (state.unfinished() == 0) {
      List<Integer> order = state.order();
      Set<List<Integer>> orders = tightest.computeIfAbsent(state.outcome(), key -> new HashSet<>());
      if (orders.stream().noneMatch(other -> includes(other, order))) {
        orders.removeIf(other -> includes(order, other));
        orders.add(order);
      }
    } else if (state.enabled() == 0) {
      deadlocks.add(deadlock(state));
    }
  }

  private static List<Object> deadlock(ToyState state) {
    List<Object> deadlock = new ArrayList<>(state.outcome());
    for (int rest = state.unfinished(); rest != 0; rest = ThreadSets.withoutFirst(rest)) {
      deadlock.add(state.nextFootprint(ThreadSets.first(rest)).location(0));
    }
    return deadlock;
  }

  private static boolean includes(List<Integer> order, List<Integer> part) {
    return IntStream.range(0, order.size()).allMatch(i -> (part.get(i) & ~order.get(i)) == 0);
  }
}
