package dev.lintrace.agent.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ReceiverTest {
  private static final int THREADS = 4;
  private static final int EACH = Receiver.INLINE_TIMESTAMPS;

  @Test
  void timestampsRunOnWhenTheCounterChanges() {
    assertThat(take(receiver(), 2 * EACH)).isEqualTo(LongStream.range(0, 2 * EACH).toArray());
  }

  @Test
  void threadsThatRaceForTheChangeNeitherSkipNorShareTimestamps() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (int round = 0; round < 500; round++) {
        Receiver receiver = receiver();
        CyclicBarrier start = new CyclicBarrier(THREADS);
        Callable<long[]> taker =
            () -> {
              start.await();
              return take(receiver, EACH);
            };
        LongStream all = LongStream.empty();
        for (Future<long[]> taken : pool.invokeAll(Collections.nCopies(THREADS, taker))) {
          assertThat(taken.get()).isSorted();
          all = LongStream.concat(all, Arrays.stream(taken.get()));
        }
        assertThat(all.sorted().toArray()).isEqualTo(LongStream.range(0, THREADS * EACH).toArray());
      }
    } finally {
      pool.shutdown();
    }
  }

  private static Receiver receiver() {
    return new Receiver(new Object(), new ReceiverClass(Object.class, false, false));
  }

  private static long[] take(Receiver receiver, int count) {
    return LongStream.generate(receiver::takeTimestamp).limit(count).toArray();
  }
}
