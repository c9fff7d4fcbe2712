package dev.lintrace.checker.monitor;

import dev.lintrace.checker.budget.Meter;
import dev.lintrace.checker.model.Role;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntPriorityQueue;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides one key of a set, however often it is added and removed. The key flips between present
 * and absent only when a move that returns needs it to, and then by the open move that ends first.
 * Putting a flip off loses nothing, since it serves every read that has begun by then. O(n log n).
 */
final class SetMonitor {
  private static final String NAME = "set monitor";

  private final Schedule moves;
  private final IntPriorityQueue adds;
  private final IntPriorityQueue removals;
  private final BitSet done = new BitSet();
  private boolean present;

  /** The moves before this one had begun at the last flip, and so have seen both states. */
  private int begunAtFlip;

  private SetMonitor(Schedule moves, boolean present) {
    this.moves = moves;
    this.present = present;
    IntComparator byUrgency = (a, b) -> Integer.compare(deadline(a), deadline(b));
    adds = new IntHeapPriorityQueue(byUrgency);
    removals = new IntHeapPriorityQueue(byUrgency);
  }

  static @Nullable Ruling decide(Schedule moves, Meter meter) {
    for (int move = 0; move < moves.size(); move++) {
      if (!(moves.roles.get(move) instanceof Role.Presence role)
          || (role.before() == null && !moves.optional.get(move))) {
        return null;
      }
    }
    boolean legal =
        moves.contents == null
            ? new SetMonitor(moves, false).run(meter) || new SetMonitor(moves, true).run(meter)
            : new SetMonitor(moves, !moves.contents.isEmpty()).run(meter);
    return new Ruling(NAME, legal ? null : move -> true);
  }

  private boolean run(Meter meter) {
    int begun = 0;
    for (int move : moves.byEnd) {
      meter.tick();
      for (; begun < moves.size() && moves.start[begun] < moves.end[move]; begun++) {
        if (flips(begun)) {
          (role(begun).after() ? adds : removals).enqueue(begun);
        }
      }
      while (!isServed(move)) {
        IntPriorityQueue open = present ? removals : adds;
        if (open.isEmpty()) {
          return false;
        }
        done.set(open.dequeueInt());
        present = !present;
        begunAtFlip = begun;
      }
    }
    return true;
  }

  private boolean isServed(int move) {
    if (moves.optional.get(move)) {
      return true;
    }
    return flips(move) ? done.get(move) : move < begunAtFlip || role(move).after() == present;
  }

  private boolean flips(int move) {
    Boolean before = role(move).before();
    return before == null || before != role(move).after();
  }

  private int deadline(int move) {
    return moves.optional.get(move) ? moves.instants : moves.end[move];
  }

  private Role.Presence role(int move) {
    return (Role.Presence) moves.roles.get(move);
  }
}
