package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.analysis.memorymodel.search.ConsistencyCheck;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides executions under one model. Rounds of a test often fail in the same way, so it remembers
 * the anomalies of small executions, up to a renaming of values and timestamps.
 */
public final class AnomalyFinder {
  private static final int LARGEST_REMEMBERED = 128;
  private static final int MOST_REMEMBERED = 4096;

  private final MemoryModel model;
  private final Map<LongArrayList, Anomaly> known = new HashMap<>();

  public AnomalyFinder(MemoryModel model) {
    this.model = model;
  }

  /**
   * Null if the model allows the execution.
   *
   * @throws Budget.Exhausted if that was not decided
   */
  public @Nullable Anomaly in(MemoryExecution run, Budget budget) {
    budget.check();
    ConsistencyCheck consistency = new ConsistencyCheck(run, model, meter(run, budget));
    if (consistency.holds()) {
      return null;
    }
    if (run.size() + run.locations() > LARGEST_REMEMBERED) {
      return consistency.explain(meter(run, budget));
    }
    if (known.size() == MOST_REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(pattern(run), key -> consistency.explain(meter(run, budget)));
  }

  private static WorkMeter meter(MemoryExecution run, Budget budget) {
    WorkMeter meter = budget.meter();
    meter.limitIfUntimed(run.size());
    return meter;
  }

  @SuppressWarnings("EnumOrdinal") // A pattern never leaves this JVM.
  private static LongArrayList pattern(MemoryExecution run) {
    long[] ranks =
        IntStream.range(0, run.size())
            .filter(event -> run.kind(event) == EventKind.SYNC_POINT)
            .mapToLong(run::value)
            .sorted()
            .toArray();
    LongArrayList values = new LongArrayList();
    LongArrayList pattern = new LongArrayList();
    pattern.add(run.size());
    for (int event = 0; event < run.size(); event++) {
      EventKind kind = run.kind(event);
      long value = run.value(event);
      pattern.add(kind.ordinal());
      pattern.add(run.thread(event));
      pattern.add(run.location(event));
      pattern.add(
          kind == EventKind.SYNC_POINT ? Arrays.binarySearch(ranks, value) : rename(value, values));
      pattern.add(rename(run.written(event), values));
    }
    for (int location = 0; location < run.locations(); location++) {
      pattern.add(rename(run.initial(location), values));
      pattern.add(rename(run.last(location), values));
    }
    return pattern;
  }

  private static int rename(OptionalLong value, LongArrayList seen) {
    return value.isPresent() ? rename(value.getAsLong(), seen) : -1;
  }

  private static int rename(long value, LongArrayList seen) {
    if (!seen.contains(value)) {
      seen.add(value);
    }
    return seen.indexOf(value);
  }
}
