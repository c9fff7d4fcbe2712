package dev.lintrace.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A wait-free snapshot, correct or with a scan that reads each slot just once.
 *
 * <pre>update(0, 1); update(1, 1); update(0, 2); update(1, 2) ‖ scan(); scan()</pre>
 *
 * <p>Slot 1 is never ahead of slot 0. The faulty scan can read slot 0, stand still during two
 * updates, and then read slot 1: it returns values that were never there together.
 */
public final class S09Snapshot {
  private S09Snapshot() {}

  public static void main(String[] args) throws InterruptedException {
    Planted.run(args, S09Snapshot::endsImpossibly);
  }

  private static boolean endsImpossibly(boolean faulty, Random schedule)
      throws InterruptedException {
    SeededSwitcher turns = new SeededSwitcher(schedule);
    WaitFreeSnapshot snapshot = new WaitFreeSnapshot(2, faulty, turns::step);
    List<int[]> views = new ArrayList<>();
    // Shows what the slots start with, or a torn scan could pass for the initial state.
    views.add(snapshot.scan());
    turns.run(
        () -> {
          for (int value = 1; value <= 2; value++) {
            snapshot.update(0, value);
            snapshot.update(1, value);
          }
        },
        () -> {
          views.add(snapshot.scan());
          views.add(snapshot.scan());
        });
    return views.stream().anyMatch(view -> view[1] > view[0] || view[0] > view[1] + 1);
  }
}
