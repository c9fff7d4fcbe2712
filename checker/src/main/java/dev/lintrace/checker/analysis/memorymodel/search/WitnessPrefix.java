package dev.lintrace.checker.analysis.memorymodel.search;

import static dev.lintrace.checker.analysis.memorymodel.search.ExecutionIndex.NONE;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;

/** The beginning of a witness: the events that have taken effect, and the memory that they left. */
final class WitnessPrefix {
  /** In memory: the location's initial value is yet to be guessed. */
  private static final int UNGUESSED = -2;

  private final ExecutionIndex accesses;
  private final MemoryExecution execution;
  private final ConstraintGraph order;
  private final WorkMeter meter;
  private final int[] heads;
  private final boolean[] done;
  private final int[] memory;

  /** Pairs of an event, or the complement of a guessed location, and what it overwrote. */
  private final IntArrayList trail = new IntArrayList();

  // Of the events to come, for each value: who must see it, who must not, and who stores it.
  private final int[] demand;
  private final int[] mustNotSee;
  private final int[] supply;

  // For each location: the failed CAS events to come, and the threads whose next write to it is
  // blind.
  private final int[] failedCas;
  private final int[] blindWriters;

  private final boolean[] nextWriteIsBlind;

  // For each event, those that come within the horizon when it is taken.
  private final int[] readRevealed;
  private final int[] writeRevealed;

  private int left;

  /** The events to come are those at most {@code horizon} steps down a chain. */
  WitnessPrefix(ExecutionIndex accesses, ConstraintGraph order, WorkMeter meter, int horizon) {
    this.accesses = accesses;
    this.order = order;
    this.meter = meter;
    execution = accesses.execution;
    heads = order.heads();
    done = new boolean[execution.size()];
    memory = new int[execution.locations()];
    demand = new int[accesses.values()];
    mustNotSee = new int[accesses.values()];
    supply = new int[accesses.values()];
    failedCas = new int[execution.locations()];
    blindWriters = new int[execution.locations()];
    nextWriteIsBlind = new boolean[execution.size()];
    for (int location = 0; location < memory.length; location++) {
      int[] starts = accesses.starts[location];
      memory[location] = starts.length == 1 ? starts[0] : UNGUESSED;
      if (accesses.last[location] != NONE && horizon == WitnessSearch.NO_HORIZON) {
        demand[accesses.last[location]]++;
      }
    }
    for (int event = execution.size() - 1; event >= 0; event--) {
      if (isBlindWrite(event) && accesses.ownWrite[event] != NONE) {
        nextWriteIsBlind[accesses.ownWrite[event]] = true;
      }
      count(event, 1);
    }
    // Writes have a farther horizon, so that no read comes within it before its source.
    readRevealed = hideBeyond(horizon, far -> countDemand(far, -1));
    writeRevealed = hideBeyond(2L * horizon, far -> countSupply(far, -1));
  }

  private int[] hideBeyond(long horizon, IntConsumer hide) {
    int[] revealed = ExecutionIndex.none(execution.size());
    for (int head : heads) {
      int near = head;
      int distance = 0;
      for (int far = head; far != NONE; far = order.nextInChain(far)) {
        if (distance++ >= horizon) {
          revealed[near] = far;
          hide.accept(far);
          near = order.nextInChain(near);
        }
      }
    }
    return revealed;
  }

  /** The next event of each chain. The caller must not change it. */
  int[] heads() {
    return heads;
  }

  boolean isWitness() {
    for (int location = 0; left == 0 && location < memory.length; location++) {
      if (accesses.last[location] != NONE && accesses.last[location] != memory[location]) {
        return false;
      }
    }
    return left == 0;
  }

  int held(int location) {
    return memory[location];
  }

  /** What a location holds, or {@code NONE} if nothing to come can make use of that. */
  int usefulValue(int location) {
    int value = memory[location];
    return value == UNGUESSED || isUseful(location, value) ? value : NONE;
  }

  boolean isUseful(int location, int value) {
    return demand[value] > 0 || failedCas[location] > mustNotSee[value];
  }

  /** A location whose initial value holds up a chain, or {@code NONE}. */
  int unguessed() {
    for (int event : heads) {
      if (event != NONE && isUnguessed(event) && order.isReady(event, done)) {
        return execution.location(event);
      }
    }
    return NONE;
  }

  void guess(int location, int value) {
    trail.add(~location);
    trail.add(UNGUESSED);
    memory[location] = value;
  }

  /** Whether the head of a chain can take effect now. */
  boolean canTake(int event) {
    if (event == NONE || isUnguessed(event) || !order.isReady(event, done)) {
      return false;
    }
    int seen = accesses.seen[event];
    return switch (execution.kind(event)) {
      case READ -> load(event) == seen;
      case FAILED_CAS -> load(event) != seen;
      case WRITE, UPDATE -> (seen == NONE || load(event) == seen) && !destroysNeededValue(event);
      default -> true;
    };
  }

  void take(int event) {
    meter.step();
    trail.add(event);
    if (accesses.stored[event] == NONE) {
      trail.add(NONE);
    } else {
      trail.add(memory[execution.location(event)]);
      memory[execution.location(event)] = accesses.stored[event];
    }
    done[event] = true;
    heads[order.chain(event)] = order.nextInChain(event);
    count(event, -1);
    reveal(event, 1);
  }

  /** Takes every step that cannot be wrong: if a witness extends this prefix, one still does. */
  void settle() {
    for (int before = NONE; left != before; ) {
      before = left;
      for (int chain = 0; chain < heads.length; chain++) {
        while (canTake(heads[chain]) && isHarmless(heads[chain])) {
          take(heads[chain]);
        }
      }
    }
  }

  int mark() {
    return trail.size();
  }

  void undoTo(int mark) {
    while (trail.size() > mark) {
      int overwritten = trail.popInt();
      int event = trail.popInt();
      if (overwritten != NONE) {
        memory[event < 0 ? ~event : execution.location(event)] = overwritten;
      }
      if (event >= 0) {
        done[event] = false;
        heads[order.chain(event)] = event;
        count(event, 1);
        reveal(event, -1);
      }
    }
  }

  private boolean isHarmless(int event) {
    int stored = accesses.stored[event];
    if (stored == NONE || stored == accesses.seen[event]) {
      return true;
    }
    int location = execution.location(event);
    int held = memory[location];
    if (isBlindWrite(event)) {
      // Either no read will see it, or no other write to the location can be the next.
      return !isUseful(location, held)
          && (!isUseful(location, stored) || blindWriters[location] == 1);
    }
    // Only this update needs the current value, and no later write restores it.
    return demand[held] == 1 && supply[held] == 0 && failedCas[location] == 0;
  }

  /**
   * Whether it overwrites a value that is yet to be read and never stored again (Toman's "held").
   */
  private boolean destroysNeededValue(int write) {
    int held = memory[execution.location(write)];
    return supply[held] == 0 && demand[held] > (accesses.seen[write] == held ? 1 : 0);
  }

  private int load(int read) {
    int own = accesses.ownWrite[read];
    return own == NONE || done[own] ? memory[execution.location(read)] : accesses.stored[own];
  }

  private boolean isUnguessed(int event) {
    int location = execution.location(event);
    return location != MemoryExecution.NOWHERE && memory[location] == UNGUESSED;
  }

  private boolean isBlindWrite(int event) {
    return accesses.stored[event] != NONE && accesses.seen[event] == NONE;
  }

  private void count(int event, int change) {
    left += change;
    if (accesses.stored[event] != NONE) {
      blindWriters[execution.location(event)] +=
          (isBlindWrite(event) ? change : 0) - (nextWriteIsBlind[event] ? change : 0);
    }
    countDemand(event, change);
    countSupply(event, change);
  }

  private void reveal(int taken, int change) {
    countDemand(readRevealed[taken], change);
    countSupply(writeRevealed[taken], change);
  }

  private void countDemand(int event, int change) {
    if (event == NONE) {
      return;
    }
    int location = execution.location(event);
    int seen = accesses.seen[event];
    if (execution.kind(event) == EventKind.FAILED_CAS) {
      failedCas[location] += change;
      mustNotSee[seen] += change;
    } else if (seen != NONE) {
      demand[seen] += change;
    }
  }

  private void countSupply(int event, int change) {
    if (event != NONE && accesses.stored[event] != NONE) {
      supply[accesses.stored[event]] += change;
    }
  }
}
