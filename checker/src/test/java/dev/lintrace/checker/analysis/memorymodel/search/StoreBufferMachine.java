package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A machine with store buffers, which tries every step in every state from every start. */
final class StoreBufferMachine {
  private final MemoryExecution run;
  private final MemoryModel model;
  private final Set<State> seen = new HashSet<>();

  private record State(BitSet issued, BitSet buffered, List<Long> memory) {}

  StoreBufferMachine(MemoryExecution run, MemoryModel model) {
    this.run = run;
    this.model = model;
  }

  boolean canRun() {
    return startsWith(List.of());
  }

  private boolean startsWith(List<Long> memory) {
    int location = memory.size();
    if (location == run.locations()) {
      return finishes(new State(new BitSet(), new BitSet(), memory));
    }
    for (long value : startingValues(location)) {
      List<Long> longer = new ArrayList<>(memory);
      longer.add(value);
      if (startsWith(longer)) {
        return true;
      }
    }
    return false;
  }

  private Set<Long> startingValues(int location) {
    if (run.initial(location).isPresent()) {
      return Set.of(run.initial(location).getAsLong());
    }
    TreeSet<Long> values = new TreeSet<>(Set.of(0L));
    run.last(location).ifPresent(values::add);
    for (int event = 0; event < run.size(); event++) {
      if (run.location(event) == location && run.kind(event).reads()) {
        values.add(run.value(event));
      }
    }
    values.add(values.last() + 1);
    return values;
  }

  private boolean finishes(State state) {
    if (!seen.add(state)) {
      return false;
    }
    for (int event = 0; event < run.size(); event++) {
      if (state.buffered.get(event) && !waitsForAStore(state, event)) {
        if (finishes(after(state, event, false))) {
          return true;
        }
      } else if (isNext(state, event) && canIssue(state, event)) {
        if (finishes(
            after(state, event, run.kind(event) == EventKind.WRITE && model != MemoryModel.SC))) {
          return true;
        }
      }
    }
    return state.issued.cardinality() == run.size() && state.buffered.isEmpty() && endsWell(state);
  }

  private boolean endsWell(State state) {
    for (int location = 0; location < run.locations(); location++) {
      long held = state.memory.get(location);
      if (run.last(location).orElse(held) != held) {
        return false;
      }
    }
    return true;
  }

  private State after(State state, int event, boolean buffers) {
    State next =
        new State(
            (BitSet) state.issued.clone(),
            (BitSet) state.buffered.clone(),
            new ArrayList<>(state.memory));
    next.issued.set(event);
    next.buffered.set(event, buffers);
    if (run.kind(event).writes() && !buffers) {
      next.memory.set(run.location(event), run.written(event));
    }
    return next;
  }

  private boolean isNext(State state, int event) {
    for (int earlier = 0; earlier < event; earlier++) {
      if (run.thread(earlier) == run.thread(event) && !state.issued.get(earlier)) {
        return false;
      }
    }
    return !state.issued.get(event);
  }

  private boolean canIssue(State state, int event) {
    return switch (run.kind(event)) {
      case WRITE, STORE_FENCE -> true;
      case READ -> load(state, event) == run.value(event);
      case FAILED_CAS -> load(state, event) != run.value(event);
      case UPDATE -> !waitsForAStore(state, event) && load(state, event) == run.value(event);
      case FENCE -> isDrained(state, event);
      case SYNC_POINT -> isDrained(state, event) && isDue(state, event);
      default -> throw new AssertionError(run.kind(event));
    };
  }

  private long load(State state, int read) {
    for (int store = read - 1; store >= 0; store--) {
      if (state.buffered.get(store)
          && run.thread(store) == run.thread(read)
          && run.location(store) == run.location(read)) {
        return run.written(store);
      }
    }
    return state.memory.get(run.location(read));
  }

  private boolean waitsForAStore(State state, int event) {
    boolean ordered = model != MemoryModel.PSO;
    for (int earlier = event - 1; earlier >= 0; earlier--) {
      if (run.thread(earlier) == run.thread(event)) {
        ordered |= run.kind(earlier) == EventKind.STORE_FENCE;
        if (state.buffered.get(earlier)
            && (ordered || run.location(earlier) == run.location(event))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isDrained(State state, int event) {
    return state.buffered.stream().noneMatch(store -> run.thread(store) == run.thread(event));
  }

  private boolean isDue(State state, int tick) {
    for (int other = 0; other < run.size(); other++) {
      if (run.kind(other) == EventKind.SYNC_POINT
          && run.value(other) < run.value(tick)
          && !state.issued.get(other)) {
        return false;
      }
    }
    return true;
  }
}
