package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.analysis.memorymodel.partition.EpochPartitioner;
import dev.lintrace.checker.analysis.memorymodel.partition.FencedEpoch;
import dev.lintrace.checker.analysis.memorymodel.partition.Instruction;
import dev.lintrace.checker.analysis.memorymodel.partition.LocationUsage;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.recorder.format.StepCode;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Puts the bursts of all threads in the order of their first tickets, outside the heap if need be,
 * with the life of each location just before the first burst that uses it.
 */
final class EpochSorter {
  /** A step is given as its label, owner, slot, value and written value. */
  static final int NUMBERS_A_STEP = 5;

  // A row is a key and then a step, or a negative tag in place of the label and what it needs.
  private static final int WIDTH = 1 + NUMBERS_A_STEP;
  private static final int END_OF_BURST = -1;
  private static final int FRESH = 1;
  private static final int EXPOSED = 2;
  private static final int KEEPER_SHIFT = 2;
  private static final long LIFE = 1L << (KEEPER_SHIFT + Integer.SIZE);

  private static final int ROWS_BETWEEN_CLOCK_READS = 1 << 12;

  private final StampSorter sorter;
  private final LocationUsageScan lives;
  private final Budget budget;
  private final long[] row = new long[WIDTH];
  private List<Instruction> instructions = new ArrayList<>();
  private long played;

  EpochSorter(BlockStore store, int rowsARun, Budget budget) {
    sorter = new StampSorter(store, WIDTH, rowsARun);
    lives = new LocationUsageScan(store, rowsARun);
    this.budget = budget;
  }

  LocationUsageScan lives() {
    return lives;
  }

  void add(int thread, long begin, long end, LongArrayList steps, long object, int context) {
    row[0] = 2 * begin + 1;
    for (int at = 0; at < steps.size(); at += NUMBERS_A_STEP) {
      steps.getElements(at, row, 1, NUMBERS_A_STEP);
      sorter.add(row);
      StepCode step = FenceLowering.step(row[1]);
      if (step != StepCode.FENCE && step != StepCode.UNLOCK_SHARED) {
        lives.used(row[2], (int) row[3], step, begin);
      }
    }
    sorter.add(new long[] {row[0], END_OF_BURST, object, thread, end - begin, context});
  }

  private void add(LocationUsage life, long first) {
    long facts = LIFE | Integer.toUnsignedLong(life.keeper()) << KEEPER_SHIFT;
    long tag = -(facts | (life.fresh() ? FRESH : 0) | (life.exposed() ? EXPOSED : 0));
    MemoryLocation at = life.address();
    long lastRead = Math.max(life.lastRead(), first - 1);
    sorter.add(
        new long[] {
          2 * first, tag, at.owner(), at.slot(), lastRead - first, life.lastUse() - first
        });
  }

  /** Ends the filling, and plays everything once. */
  void playTo(EpochPartitioner splitter, IntPredicate isExposedField) {
    lives.finish(budget, isExposedField, this::add);
    sorter.finish();
    sorter.forEach(next -> play(next, splitter));
    splitter.finish();
  }

  private void play(long[] next, EpochPartitioner splitter) {
    if (played++ % ROWS_BETWEEN_CLOCK_READS == 0) {
      budget.check();
    }
    long begin = next[0] >> 1;
    long tag = next[1];
    if (tag == END_OF_BURST) {
      splitter.add(
          new FencedEpoch(
              (int) next[3], begin, begin + next[4], instructions, next[2], (int) next[5]));
      instructions = new ArrayList<>();
      return;
    }
    MemoryLocation at = new MemoryLocation(next[2], (int) next[3]);
    if (tag >= 0) {
      FenceLowering.lower(tag, at, next[4], next[5], instructions);
    } else {
      int keeper = (int) (-tag >> KEEPER_SHIFT);
      boolean fresh = (-tag & FRESH) != 0;
      boolean exposed = (-tag & EXPOSED) != 0;
      splitter.declare(
          new LocationUsage(at, keeper, fresh, exposed, begin + next[4], begin + next[5]));
    }
  }
}
