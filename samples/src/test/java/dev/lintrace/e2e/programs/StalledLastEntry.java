package dev.lintrace.e2e.programs;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.util.NavigableMap;

/** One round of the SnapTree sample, whose reader stands still while the writer runs. */
public final class StalledLastEntry {
  private static final NavigableMap<Integer, Integer> MAP = new SnapTreeMap<>();

  private StalledLastEntry() {}

  public static void main(String[] args) {
    MAP.put(4, 4);
    MAP.put(2, 2);
    System.out.println("last: " + MAP.lastEntry());
  }

  /** Called from within {@code lastEntry}, by a copy of the class that the test prepares. */
  public static void stall() throws InterruptedException {
    Thread writer =
        new Thread(
            () -> {
              MAP.put(6, 6);
              MAP.remove(4);
            });
    writer.start();
    writer.join();
  }
}
