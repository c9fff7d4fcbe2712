package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.nio.file.Path;

/**
 * The calls whose beginning and end a trace is sure of.
 *
 * <p>A lost return would extend a transaction over the thread's later work, and so invent cycles.
 * Where events were lost, a call therefore counts only if it returned before the first gap in its
 * object's timestamps. The accesses of other calls stand alone, which can only hide a cycle.
 */
interface CompleteCalls {
  CompleteCalls ALL = (object, timestamp) -> true;

  boolean has(long object, long timestamp);

  /** Takes a pass of its own over the trace. */
  static CompleteCalls inLossy(Path folder, Budget budget) throws TraceException {
    Long2LongMap firstUntrusted = new Long2LongOpenHashMap();
    try (BlockStore store = BlockStore.within(budget)) {
      ObjectBuckets buckets = new ObjectBuckets(store, budget);
      CatalogResolver definitions =
          new CatalogResolver(TraceReader.read(folder, buckets).catalog(), true);
      for (ObjectBuckets.Bucket bucket : buckets.finish()) {
        HistoryAssembler assembler = new HistoryAssembler(definitions);
        bucket.replay(assembler);
        assembler.finish("", object -> firstUntrusted.put(object.number(), firstUntrusted(object)));
      }
    }
    return (object, timestamp) -> timestamp < firstUntrusted.get(object);
  }

  /** The history ends at the first gap, and a call that returned after it is pending there. */
  private static long firstUntrusted(LoadedObject object) {
    long firstPending = Long.MAX_VALUE;
    long afterLast = 0;
    for (Operation call : object.history().history()) {
      afterLast = Math.max(afterLast, call.start() + 1);
      if (call.end() == Operation.NEVER) {
        firstPending = Math.min(firstPending, call.start());
      }
    }
    return Math.min(firstPending, afterLast);
  }
}
