package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.graph.CountingSort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides a stack to which no value is pushed twice, from the {@link ValueLifetimes} (after Lee and
 * Mathur). It repeatedly drops a value that can lie at the bottom: each of its steps has an instant
 * at which no other value is surely present. The stack is legal exactly if all values go. An
 * instant wakes the steps around it when one value is left there, and when none is. O(n log n).
 */
final class StackMonitor implements PresenceCountTree.Listener {
  private final ValueLifetimes values;

  /** The steps, value by value: its push, its peeks and its pop. */
  private final int[] start;

  private final int[] end;
  private final int[] owner;
  private final int[] byStart;

  /** For each instant, how many steps have started by then. */
  private final int[] begun;

  private final IntervalEndTree byTime;
  private final IntervalEndTree byValue;
  private final BitSet placed = new BitSet();
  private final int[] unplaced;
  private final IntArrayList droppable = new IntArrayList();

  StackMonitor(ValueLifetimes values) {
    this.values = values;
    int steps = firstStep(values.count);
    start = new int[steps];
    end = new int[steps];
    owner = new int[steps];
    unplaced = new int[values.count];
    begun = new int[values.instants];
    for (int value = 0; value < values.count; value++) {
      addStep(value, values.addStart[value], values.lo[value]);
      for (int peek = values.firstPeek[value]; peek < values.firstPeek[value + 1]; peek++) {
        addStep(value, values.peekStart.getInt(peek), values.peekEnd.getInt(peek));
      }
      addStep(value, values.hi[value], values.takeEnd[value]);
    }
    for (int instant = 1; instant < begun.length; instant++) {
      begun[instant] += begun[instant - 1];
    }
    byStart = CountingSort.sorted(start, values.instants);
    byTime = new IntervalEndTree(steps, rank -> end[byStart[rank]], rank -> place(byStart[rank]));
    byValue = new IntervalEndTree(steps, step -> end[step], this::place);
  }

  @Nullable ViolatingValues findViolation(WorkMeter meter) {
    PresenceCountTree depths = new PresenceCountTree(values, this);
    int dropped = 0;
    for (; dropped < droppable.size(); dropped++) {
      meter.step();
      depths.drop(droppable.getInt(dropped));
    }
    return dropped == values.count ? null : blockingCycle();
  }

  @Override
  public void alone(int value, int instant) {
    int firstPeek = firstStep(value) + 1;
    int low = firstPeek;
    int high = firstStep(value + 1) - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (start[middle] <= instant) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    byValue.wake(firstPeek, low, instant);
  }

  @Override
  public void free(int instant) {
    byTime.wake(0, begun[instant], instant);
  }

  /** The oldest value that is stuck, the values that block it, those that block them, and so on. */
  private ViolatingValues blockingCycle() {
    IntPredicate stuck = value -> unplaced[value] > 0;
    IntervalCover presence = values.presence(stuck);
    int oldest =
        IntStream.range(0, values.count)
            .filter(stuck)
            .reduce((a, b) -> values.lo[b] < values.lo[a] ? b : a)
            .orElseThrow();
    ViolatingValues blockingCycle = ViolatingValues.among(oldest);
    IntArrayList unexplained = IntArrayList.of(oldest);
    while (!unexplained.isEmpty()) {
      int value = unexplained.popInt();
      int blocked = placed.nextClearBit(firstStep(value));
      presence.cover(
          start[blocked],
          end[blocked],
          value,
          blocker -> {
            if (!blockingCycle.values().get(blocker)) {
              blockingCycle.values().set(blocker);
              unexplained.add(blocker);
            }
          });
    }
    return blockingCycle;
  }

  private int firstStep(int value) {
    return 2 * value + values.firstPeek[value];
  }

  private void addStep(int value, int from, int to) {
    int step = firstStep(value) + unplaced[value]++;
    start[step] = from;
    end[step] = to;
    owner[step] = value;
    begun[from]++;
  }

  private void place(int step) {
    if (!placed.get(step)) {
      placed.set(step);
      if (--unplaced[owner[step]] == 0) {
        droppable.add(owner[step]);
      }
    }
  }
}
