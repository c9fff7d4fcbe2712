package dev.lintrace.agent.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.e2e.targets.Contention;
import dev.lintrace.e2e.targets.FreshObjects;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import dev.lintrace.recorder.read.TraceVisitor;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadIT {
  @TempDir Path folder;

  @OnSomeJdk
  void timestampsAreDenseAndAgreeWithTheOrderOfEffects(InstalledJdk jdk) throws Exception {
    String options = "trace=java.util.concurrent.ConcurrentHashMap";
    List<TracedRun.Call> calls =
        jdk.run(folder, options, Contention.class, InstalledJdk.OPTIMIZED).trace().calls();

    assertThat(calls).hasSize(Contention.THREADS * Contention.CALLS);
    assertThat(
            calls.stream().flatMapToLong(c -> LongStream.of(c.timestamp, c.endTimestamp)).sorted())
        .isEqualTo(LongStream.range(0, 2L * calls.size()).boxed().toList());
    record Increment(int count, TracedRun.Call call) {}
    List<Increment> increments =
        calls.stream()
            .map(call -> new Increment(Integer.parseInt(lastWord(call.toString())), call))
            .sorted(Comparator.comparingInt(Increment::count))
            .toList();
    long latestCall = -1;
    int expected = 1;
    for (Increment increment : increments) {
      assertThat(increment.count()).isEqualTo(expected++);
      latestCall = Math.max(latestCall, increment.call().timestamp);
      assertThat(increment.call().endTimestamp).isGreaterThan(latestCall);
    }
  }

  /** The objects hold a gigabyte between them, so the program fails if ids keep them alive. */
  @Test
  void millionFreshObjectsGetTheirOwnIdsInASmallHeap() throws Exception {
    String options = "trace=java.util.concurrent.ConcurrentLinkedQueue";
    InstalledJdk.Run run =
        InstalledJdk.installed()
            .get(0)
            .run(folder, options, FreshObjects.class, InstalledJdk.OPTIMIZED, "-Xmx512m");

    assertThat(run.err()).isEmpty();
    assertThat(run.exit()).isZero();
    BitSet returned = new BitSet();
    TraceVisitor visitor =
        new TraceVisitor() {
          @Override
          public void returned(int thread, long object, long timestamp, Object result) {
            returned.set(Math.toIntExact(object), timestamp == 1);
          }
        };
    TraceSummary summary = TraceReader.read(TraceReader.find(folder).get(0), visitor);
    assertThat(summary.cutShort()).isNull();
    assertThat(returned.cardinality()).isEqualTo(FreshObjects.ROUNDS);
  }

  private static String lastWord(String text) {
    return text.substring(text.lastIndexOf(' ') + 1);
  }
}
