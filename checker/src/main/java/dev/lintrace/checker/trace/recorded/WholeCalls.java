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
 * The calls whose extent a trace proves.
 *
 * <p>A lost return would stretch a transaction over the thread's later work, and so invent cycles.
 * Where events were lost, a call therefore counts only if it returned before the first gap in its
 * object's tickets. The accesses of other calls stand alone, which can only hide a cycle.
 */
interface WholeCalls {
  WholeCalls ALL = (object, ticket) -> true;

  boolean has(long object, long ticket);

  /** Takes a pass of its own over the trace. */
  static WholeCalls inLossy(Path folder, Budget budget) throws TraceException {
    Long2LongMap firstDoubted = new Long2LongOpenHashMap();
    try (BlockStore store = BlockStore.within(budget)) {
      ObjectBuckets buckets = new ObjectBuckets(store, budget);
      CatalogResolver definitions =
          new CatalogResolver(TraceReader.read(folder, buckets).catalog(), true);
      for (ObjectBuckets.Bucket bucket : buckets.finish()) {
        HistoryAssembler assembler = new HistoryAssembler(definitions);
        bucket.replay(assembler);
        assembler.finish("", object -> firstDoubted.put(object.number(), firstDoubted(object)));
      }
    }
    return (object, ticket) -> ticket < firstDoubted.get(object);
  }

  /** The history ends at the first gap, and a call that returned after it is pending there. */
  private static long firstDoubted(LoadedObject object) {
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
