package dev.lintrace.checker.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.trace.event.EventKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConflictOrderTest {
  private static final EventKind[] KINDS = {
    EventKind.READ, EventKind.READ, EventKind.WRITE, EventKind.BEGIN_READ, EventKind.BEGIN_WRITE
  };

  private record Access(int thread, EventKind kind, int slot) {}

  @Test
  void thePredecessorsImplyExactlyTheOrderOfAllConflicts() {
    for (int seed = 0; seed < 300; seed++) {
      List<Access> trace = randomTrace(new Random(seed));
      List<BitSet> expected =
          closure(
              trace,
              later ->
                  IntStream.range(0, later)
                      .filter(earlier -> conflict(trace.get(earlier), trace.get(later))));
      for (ConflictOrder order :
          List.of(ConflictOrder.direct(), ConflictOrder.latestOfEachThread())) {
        assertThat(closure(trace, at -> add(order, at, trace.get(at))))
            .as("seed %d", seed)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void onlyTheDirectOrderForgetsAWriteThatAnotherThreadOverwrote() {
    List<Access> trace =
        List.of(
            new Access(0, EventKind.WRITE, 0),
            new Access(1, EventKind.WRITE, 0),
            new Access(2, EventKind.READ, 0),
            new Access(3, EventKind.READ, 0),
            new Access(2, EventKind.READ, 0),
            new Access(4, EventKind.WRITE, 0));

    assertThat(predecessorsOfLast(ConflictOrder.direct(), trace)).containsExactly(1, 3, 4);
    assertThat(predecessorsOfLast(ConflictOrder.latestOfEachThread(), trace))
        .containsExactly(0, 1, 3, 4);
  }

  private static int[] predecessorsOfLast(ConflictOrder order, List<Access> trace) {
    int[] last = {};
    for (int at = 0; at < trace.size(); at++) {
      last = add(order, at, trace.get(at)).toArray();
    }
    return last;
  }

  private static IntStream add(ConflictOrder order, int index, Access access) {
    return Arrays.stream(order.add(index + 1, access.thread, access.kind, 1, access.slot))
        .mapToInt(event -> (int) event - 1);
  }

  private static boolean conflict(Access earlier, Access later) {
    return earlier.slot == later.slot && earlier.kind.orders(later.kind);
  }

  /** For each access, all that precede it through program order and the given edges. */
  private static List<BitSet> closure(List<Access> trace, IntFunction<IntStream> edgesInto) {
    List<BitSet> pasts = new ArrayList<>();
    for (int at = 0; at < trace.size(); at++) {
      int thread = trace.get(at).thread;
      IntStream own = IntStream.range(0, at).filter(earlier -> trace.get(earlier).thread == thread);
      BitSet past = new BitSet();
      for (int earlier : IntStream.concat(own, edgesInto.apply(at)).toArray()) {
        past.set(earlier);
        past.or(pasts.get(earlier));
      }
      pasts.add(past);
    }
    return pasts;
  }

  private static List<Access> randomTrace(Random random) {
    List<Access> trace = new ArrayList<>();
    Access[] open = new Access[4];
    while (trace.size() < 100) {
      int thread = random.nextInt(open.length);
      Access begun = open[thread];
      Access next =
          begun == null
              ? new Access(thread, KINDS[random.nextInt(KINDS.length)], random.nextInt(3))
              : new Access(
                  thread,
                  begun.kind.writes() ? EventKind.END_WRITE : EventKind.END_READ,
                  begun.slot);
      open[thread] = next.kind.opensInterval() ? next : null;
      trace.add(next);
    }
    return trace;
  }
}
