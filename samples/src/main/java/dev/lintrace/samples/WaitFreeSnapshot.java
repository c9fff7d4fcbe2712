package dev.lintrace.samples;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The single-writer snapshot of Afek, Attiya, Dolev, Gafni, Merritt and Shavit (1993).
 *
 * <p>A scan reads all slots until two passes agree. An update scans first, and leaves that view
 * beside its value. A scan that sees one slot change twice borrows its view, which was taken wholly
 * within the scan. So no scan needs more passes than there are slots, plus two.
 */
public class WaitFreeSnapshot {
  /** Each update makes a new one, so that identity serves as a sequence number. */
  private static final class Cell {
    final int value;
    final int[] view;

    Cell(int value, int[] view) {
      this.value = value;
      this.view = view;
    }
  }

  private final AtomicReferenceArray<Cell> cells;
  private final boolean trustsOnePass;
  private final Runnable beforeAccess;

  /**
   * A snapshot whose slots hold 0.
   *
   * @param trustsOnePass plants the fault
   * @param beforeAccess runs before each read or write of a slot
   */
  WaitFreeSnapshot(int slots, boolean trustsOnePass, Runnable beforeAccess) {
    Cell[] zeros = new Cell[slots];
    Arrays.fill(zeros, new Cell(0, new int[slots]));
    this.cells = new AtomicReferenceArray<>(zeros);
    this.trustsOnePass = trustsOnePass;
    this.beforeAccess = beforeAccess;
  }

  /** Only one thread may write each slot. */
  public void update(int slot, int value) {
    Cell cell = new Cell(value, scan());
    beforeAccess.run();
    cells.set(slot, cell);
  }

  public int[] scan() {
    boolean[] moved = new boolean[cells.length()];
    Cell[] earlier = collect();
    while (true) {
      Cell[] later = trustsOnePass ? earlier : collect();
      if (Arrays.equals(earlier, later)) {
        return Arrays.stream(later).mapToInt(cell -> cell.value).toArray();
      }
      for (int slot = 0; slot < later.length; slot++) {
        if (earlier[slot] != later[slot]) {
          if (moved[slot]) {
            return later[slot].view.clone();
          }
          moved[slot] = true;
        }
      }
      earlier = later;
    }
  }

  private Cell[] collect() {
    Cell[] seen = new Cell[cells.length()];
    for (int slot = 0; slot < seen.length; slot++) {
      beforeAccess.run();
      seen[slot] = cells.get(slot);
    }
    return seen;
  }
}
