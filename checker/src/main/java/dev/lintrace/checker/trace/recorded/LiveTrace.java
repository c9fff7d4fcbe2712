package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.HistoryReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.LoadedBatch;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TracePass;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/**
 * The trace of a running JVM, test by test. Each event is read from it once. Objects are kept with
 * those made about the same time, so a test costs what its own objects and their neighbours hold.
 */
public final class LiveTrace implements AutoCloseable {
  private static final int NEIGHBOUR_BITS = 6;
  private static final int MOST_FLUSHES = 200;

  private final BlockStore store = BlockStore.within(Budget.unlimited());
  private final ObjectBuckets buckets =
      new ObjectBuckets(
          store,
          Budget.unlimited(),
          object -> object >>> NEIGHBOUR_BITS,
          ObjectBuckets.SEGMENT_BITS);
  private final Map<Integer, Set<Long>> bucketsByTest = new HashMap<>();
  private final TracePass tail;

  public LiveTrace(Path folder) throws BadInputException {
    buckets.watchMarks(this::index);
    try {
      tail = new TracePass(folder, buckets);
    } catch (TraceException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * The objects that a running test has called, each with its history from the start.
   *
   * @param flush has the JVM flush its recording, and gives the count of chunks
   */
  public HistoryReader objectsOf(int test, LongSupplier flush) {
    return (input, budget, traces) -> {
      List<LoadedObject> objects = settled(test, flush);
      traces.accept(
          objects.stream().<ObjectBatch>map(one -> new LoadedBatch(List.of(one))).toList());
      return new InputDiagnostics(true, unknownReasons(objects), List.of());
    };
  }

  @Override
  public void close() {
    store.close();
  }

  /**
   * A thread that is still at work may hold a timestamp that it has not written yet. The history
   * before that gap is whole, and will do once it has every call that the first flush brought.
   */
  private List<LoadedObject> settled(int test, LongSupplier flush) throws BadInputException {
    Map<Long, Long> wanted = new HashMap<>();
    Map<Long, LoadedObject> loaded = new TreeMap<>();
    for (int round = 0; round == 0 || (round < MOST_FLUSHES && !wanted.isEmpty()); round++) {
      boolean first = round == 0;
      CatalogResolver definitions = catchUp(flush);
      for (long bucket : bucketsByTest.getOrDefault(test, Set.of())) {
        HistoryAssembler assembler = new HistoryAssembler(definitions);
        buckets.sealed(bucket).replay(assembler);
        assembler.finish(
            (object, number) -> {
              if (first && object.tests.involves(test, tail.catalog())) {
                wanted.put(number, object.lastTimestamp());
              }
              Long last = wanted.get(number);
              if (last != null) {
                if (object.endAtFirstGap(last)) {
                  wanted.remove(number);
                }
                loaded.put(number, object.load(number, "", definitions));
              }
            });
      }
    }
    bucketsByTest.remove(test);
    return List.copyOf(loaded.values());
  }

  private CatalogResolver catchUp(LongSupplier flush) throws BadInputException {
    try {
      tail.readTo(flush.getAsLong());
    } catch (TraceException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    return new CatalogResolver(tail.catalog(), tail.eventLost());
  }

  private List<String> unknownReasons(List<LoadedObject> objects) {
    if (tail.eventLost()) {
      return List.of("the recording lost events, as when a thread is out of stack or memory");
    } else if (!objects.isEmpty()) {
      return List.of();
    }
    List<String> options =
        tail.catalog().notes(NoteKind.OPTION).stream()
            .map(note -> String.join("=", note.texts()))
            .toList();
    return List.of(
        "no call was recorded in this test; name a class that it uses in the agent's trace option,"
            + " which has "
            + String.join(",", options));
  }

  private void index(TestMark mark, long bucket) {
    for (int test : mark.own() != 0 ? List.of(mark.own()) : mark.running()) {
      bucketsByTest.computeIfAbsent(test, key -> new TreeSet<>()).add(bucket);
    }
  }
}
