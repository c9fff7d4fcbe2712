package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.event.StoredEvents;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One JVM's trace as events. It costs nothing until its first use, which merges the threads. */
final class OrderedTrace implements EventStream, AutoCloseable {
  private static final long serialVersionUID = 1;

  /** The trace after the merge. */
  record Merged(TraceSummary trace, ThreadMerge threads, TraceNames names) {}

  private final Path folder;
  private final Budget budget;
  private BlockStore store;
  private @Nullable Merged merged;

  OrderedTrace(Path folder, Budget budget) {
    this.folder = folder;
    this.budget = budget;
    store = BlockStore.within(budget);
  }

  synchronized Merged merge() throws TraceException {
    if (merged == null) {
      // Only the end of a trace tells whether it lost events, and few do.
      Merged trusting = mergeKeeping(CompleteCalls.ALL);
      merged =
          trusting.trace().nothingLost()
              ? trusting
              : mergeKeeping(CompleteCalls.inLossy(folder, budget));
    }
    return merged;
  }

  private Merged mergeKeeping(CompleteCalls calls) throws TraceException {
    store.close();
    store = BlockStore.within(budget);
    ThreadMerge threads = new ThreadMerge(store, calls, budget);
    TraceSummary trace = TraceReader.read(folder, threads);
    return new Merged(trace, threads, threads.finish(trace.catalog()));
  }

  @Override
  public void replay(EventSink sink) {
    Merged all = mergeOrStop();
    all.threads().replay(all.names(), sink);
  }

  @Override
  public EventNames names() {
    return mergeOrStop().names();
  }

  private Object writeReplace() {
    return StoredEvents.copyOf(this);
  }

  private Merged mergeOrStop() {
    try {
      return merge();
    } catch (TraceException e) {
      throw new Budget.Exhausted("the trace could not be read again: " + e.getMessage());
    }
  }

  @Override
  public synchronized void close() {
    store.close();
  }
}
