package dev.lintrace.checker.analysis.memorymodel.search;

import static dev.lintrace.checker.analysis.memorymodel.search.ExecutionIndex.NONE;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.graph.CountingSort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Looks for a witness, depth first: Toman's VerifySC, VerifyTSO and VerifyPSO as one search over
 * chains. Reads and fences are taken as soon as they can be, so the only choice is which write
 * reaches memory next. No state is tried twice, which bounds the work by a polynomial for a fixed
 * number of threads and locations.
 */
final class WitnessSearch {
  static final int NO_HORIZON = Integer.MAX_VALUE;

  private static final long NOTHING_TRIED = -1;
  private static final long ALL_TRIED = Long.MAX_VALUE;
  private static final int PROGRESS_STEPS = 1 << 24;
  private static final int LOOKAHEAD = 8;

  enum Outcome {
    ALLOWED,
    FORBIDDEN,
    GAVE_UP
  }

  private final ExecutionIndex accesses;
  private final ConstraintGraph order;
  private final WorkMeter meter;
  private final WitnessPrefix prefix;
  private final FailedPrefixes deadEnds;

  /** How far through its thread each event is. Threads that keep pace are the likeliest witness. */
  private final int[] progress;

  // For each open choice: the prefix before it, and the last alternative tried.
  private final IntArrayList marks = new IntArrayList();
  private final LongArrayList tried = new LongArrayList();

  WitnessSearch(ExecutionIndex accesses, ConstraintGraph order, WorkMeter meter) {
    this(accesses, order, meter, NO_HORIZON);
  }

  /** With a horizon, a witness that is found is valid, but finding none proves nothing. */
  WitnessSearch(ExecutionIndex accesses, ConstraintGraph order, WorkMeter meter, int horizon) {
    this.accesses = accesses;
    this.order = order;
    this.meter = meter;
    prefix = new WitnessPrefix(accesses, order, meter, horizon);
    deadEnds = new FailedPrefixes(accesses, meter.bytes());
    progress = new int[accesses.execution.size()];
    CountingSort byThread = accesses.byThread;
    for (int at = 0; at < progress.length; at++) {
      int thread = accesses.execution.thread(byThread.items[at]);
      long before = (long) at - byThread.start(thread);
      progress[byThread.items[at]] = (int) (before * PROGRESS_STEPS / byThread.size(thread));
    }
  }

  /** Searches for at most about so many steps of the meter. */
  Outcome run(long effort) {
    long began = meter.steps();
    prefix.settle();
    while (!prefix.isWitness()) {
      if (!deadEnds.contains(prefix)) {
        marks.add(prefix.mark());
        tried.add(NOTHING_TRIED);
      }
      while (!tryNext()) {
        marks.popInt();
        tried.popLong();
        if (marks.isEmpty()) {
          return Outcome.FORBIDDEN;
        }
        deadEnds.add(prefix);
      }
      if (meter.steps() - began > effort) {
        return Outcome.GAVE_UP;
      }
    }
    return Outcome.ALLOWED;
  }

  /** Goes back to the innermost choice, and takes its next alternative if it has one. */
  private boolean tryNext() {
    prefix.undoTo(marks.topInt());
    int location = prefix.unguessed();
    long last = tried.popLong();
    long next = location == NONE ? tryWrite(last) : tryGuess(location, (int) last + 1);
    tried.add(next);
    return next != NOTHING_TRIED;
  }

  private long tryGuess(int location, int guess) {
    if (guess == accesses.starts[location].length) {
      return NOTHING_TRIED;
    }
    prefix.guess(location, accesses.starts[location][guess]);
    prefix.settle();
    return guess;
  }

  private long tryWrite(long last) {
    long next = ALL_TRIED;
    for (int event : prefix.heads()) {
      long turn = prefix.canTake(event) ? turnOf(event) : ALL_TRIED;
      if (turn > last && turn < next) {
        next = turn;
      }
    }
    if (next == ALL_TRIED) {
      return NOTHING_TRIED;
    }
    int location = accesses.execution.location((int) next);
    int overwritten = prefix.held(location);
    prefix.take((int) next);
    prefix.settle();
    // If no read is left that could use the old or the new value, no other choice does better.
    boolean best = !prefix.isUseful(location, overwritten) && prefix.usefulValue(location) == NONE;
    return best ? ALL_TRIED : next;
  }

  /** Writes that a chain waits for go first, and those last whose old value is about to be read. */
  private long turnOf(int write) {
    int location = accesses.execution.location(write);
    boolean awaited = false;
    boolean early = false;
    for (int head : prefix.heads()) {
      int event = head;
      for (int ahead = 0; ahead < LOOKAHEAD && event != NONE; ahead++) {
        if (event != write && accesses.execution.location(event) == location) {
          awaited |= event == head && accesses.seen[event] == accesses.stored[write];
          early |= accesses.seen[event] == prefix.held(location);
          break;
        }
        event = order.nextInChain(event);
      }
    }
    long urgency = (early ? 2L : 0L) + (awaited ? 0 : 1);
    return (urgency * PROGRESS_STEPS + progress[write]) << Integer.SIZE | write;
  }
}
