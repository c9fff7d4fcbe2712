package dev.lintrace.checker.trace.recorded;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * A stable external merge sort of rows of numbers, by their first. Rows are sorted in runs, which
 * are packed into a {@link BlockStore} and merged as they are read. So the heap holds one run while
 * rows are added and one block a run afterwards, however many threads they come from.
 */
final class ExternalSorter {
  static final int ROWS_A_RUN = 1 << 18;

  private static final int BLOCK_BYTES = 8_000;

  private final BlockStore store;
  private final int width;
  private final int rowsARun;
  private final List<List<BlockStore.Block>> runs = new ArrayList<>();
  private long[] cells = new long[0];
  private int rows;

  ExternalSorter(BlockStore store, int width, int rowsARun) {
    this.store = store;
    this.width = width;
    this.rowsARun = rowsARun;
  }

  /** Copies the row. */
  void add(long[] row) {
    if (rows == rowsARun) {
      sealRun();
    }
    if (rows * width == cells.length) {
      cells = Arrays.copyOf(cells, Math.max(width, 2 * cells.length));
    }
    System.arraycopy(row, 0, cells, rows++ * width, width);
  }

  /** Ends the adding. */
  void finish() {
    sealRun();
    cells = new long[0];
  }

  private void sealRun() {
    int[] starts = new int[rows];
    Arrays.setAll(starts, row -> row * width);
    IntArrays.mergeSort(starts, (a, b) -> Long.compare(cells[a], cells[b]));
    List<BlockStore.Block> run = new ArrayList<>();
    BlockWriter out = new BlockWriter();
    long[] previous = new long[width];
    for (int start : starts) {
      if (out.size() >= BLOCK_BYTES) {
        run.add(out.seal(store));
      }
      for (int column = 0; column < width; column++) {
        out.number(cells[start + column] - previous[column]);
        previous[column] = cells[start + column];
      }
    }
    if (rows > 0) {
      run.add(out.seal(store));
      runs.add(run);
    }
    rows = 0;
  }

  /** Gives the rows in order, in arrays that it reuses. Any number of threads may call it. */
  void forEach(Consumer<long[]> action) {
    PriorityQueue<RunReader> waiting = new PriorityQueue<>(RunReader.ORDER);
    for (List<BlockStore.Block> run : runs) {
      waiting.add(new RunReader(waiting.size(), run.iterator(), width));
    }
    while (!waiting.isEmpty()) {
      RunReader least = waiting.remove();
      RunReader next = waiting.peek();
      boolean more;
      do {
        action.accept(least.row);
        more = least.advance();
      } while (more && (next == null || RunReader.ORDER.compare(least, next) < 0));
      if (more) {
        waiting.add(least);
      }
    }
  }

  private static final class RunReader {
    static final Comparator<RunReader> ORDER =
        (a, b) -> a.row[0] == b.row[0] ? a.rank - b.rank : Long.compare(a.row[0], b.row[0]);

    final long[] row;
    private final int rank;
    private final Iterator<BlockStore.Block> blocks;
    private BlockReader in;

    RunReader(int rank, Iterator<BlockStore.Block> blocks, int width) {
      this.rank = rank;
      this.blocks = blocks;
      row = new long[width];
      in = new BlockReader(blocks.next().read());
      advance();
    }

    boolean advance() {
      if (!in.hasMore()) {
        if (!blocks.hasNext()) {
          return false;
        }
        in = new BlockReader(blocks.next().read());
      }
      for (int column = 0; column < row.length; column++) {
        row[column] += in.number();
      }
      return true;
    }
  }
}
