package dev.lintrace.checker.trace.recorded;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.SegmentedHistory;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.write.EventWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A history that is left in its segments is the one that would have been put together at once. */
class StoredHistoryTest {
  private static final int OBJECTS = 30;
  private static final int TIMESTAMPS = 400;
  private static final int SHORT_SEGMENTS = 4;
  private static final int ONE_SEGMENT = 62;

  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hasTheSameCallsInTheOrderOfTime(boolean lossy) throws TraceException {
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      for (int object = 1; object <= OBJECTS; object++) {
        play(trace, object, lossy);
      }
    }
    Path folder = TraceReader.find(out).get(0);
    try (BlockStore store = new BlockStore(5_000, out)) {
      List<LoadedObject> expected = load(folder, store, ONE_SEGMENT, lossy);
      List<LoadedObject> stored = load(folder, store, SHORT_SEGMENTS, lossy);

      assertThat(stored).hasSize(OBJECTS).anyMatch(one -> one.history().segments().count() > 9);
      assertThat(stored.stream().anyMatch(one -> one.damage() != null)).isEqualTo(lossy);
      for (int i = 0; i < OBJECTS; i++) {
        assertSame(stored.get(i), expected.get(i));
      }
    }
  }

  private static void assertSame(LoadedObject stored, LoadedObject expected) {
    assertThat(stored.calls()).isEqualTo(expected.calls());
    assertThat(stored.damage()).isEqualTo(expected.damage());
    assertThat(stored.history().history())
        .containsExactlyInAnyOrderElementsOf(expected.history().history());
    SegmentedHistory segments = stored.history().segments();
    List<Long> starts = new ArrayList<>();
    for (int index = 0; index < segments.count(); index++) {
      segments.get(index).stream().map(Operation::start).sorted().forEach(starts::add);
    }
    assertThat(starts).isSorted().hasSizeLessThanOrEqualTo((int) segments.calls());
  }

  private static List<LoadedObject> load(
      Path folder, BlockStore store, int segmentBits, boolean lossy) throws TraceException {
    ObjectBuckets buckets =
        new ObjectBuckets(store, Budget.unlimited(), object -> object / 4, segmentBits);
    CatalogResolver definitions =
        new CatalogResolver(TraceReader.read(folder, buckets).catalog(), lossy);
    List<LoadedObject> objects = new ArrayList<>();
    for (ObjectBuckets.Bucket bucket : buckets.finish()) {
      HistoryAssembler assembler = new HistoryAssembler(definitions);
      bucket.replayShort(assembler);
      assembler.finish("", objects::add);
    }
    return objects;
  }

  /** Calls nest, have callbacks, last for many segments, and may never return. */
  private static void play(ScriptedTrace trace, long object, boolean lossy) {
    Random random = new Random(object);
    EventWriter[] threads = {trace.main, trace.worker};
    int[] depths = new int[threads.length];
    long lost = lossy ? random.nextInt(2 * TIMESTAMPS) : -1;
    trace.construct(object);
    for (long timestamp = 0;
        timestamp < (object % 5 == 0 ? TIMESTAMPS / 8 : TIMESTAMPS);
        timestamp++) {
      int thread = random.nextInt(20) == 0 ? 1 : 0;
      boolean calls = depths[thread] == 0 || random.nextInt(4) == 0;
      depths[thread] += calls ? 1 : -1;
      if (timestamp == lost) {
        continue;
      } else if (calls) {
        trace.call(threads[thread], object, timestamp, trace.offer, random.nextInt());
      } else {
        threads[thread].beginCallback(object);
        threads[thread].putInt(random.nextInt());
        threads[thread].commit();
        trace.answer(threads[thread], object, timestamp, random.nextInt());
      }
    }
  }
}
