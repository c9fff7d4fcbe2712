package dev.lintrace.benchmarks;

import dev.lintrace.checker.analysis.memorymodel.search.ConsistencyCheck;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.trace.event.MemoryExecution;
import java.time.Duration;
import java.util.Locale;

/** Times the check for TSO on connected executions. Argument: the seconds that each may take. */
public final class LongExecution {
  private static final int ACCESSES = 32_768;

  private final Duration limit;

  private LongExecution(Duration limit) {
    this.limit = limit;
  }

  public static void main(String[] args) {
    LongExecution bench =
        new LongExecution(Duration.ofSeconds(args.length == 0 ? 10 : Long.parseLong(args[0])));
    bench.time("4 threads, 4 locations, unique values", run(4, 4, RandomTsoExecution.UNIQUE));
    bench.time("the same with a stale read", run(4, 4, RandomTsoExecution.UNIQUE).withStaleRead());
    bench.time("16 threads, 16 locations, unique values", run(16, 16, RandomTsoExecution.UNIQUE));
    for (int values : new int[] {2, 16, 256}) {
      bench.time("4 threads, 4 locations, " + values + " values", run(4, 4, values));
    }
  }

  private static RandomTsoExecution run(int threads, int locations, int values) {
    return new RandomTsoExecution(1, ACCESSES, threads, locations, values);
  }

  private void time(String label, RandomTsoExecution run) {
    MemoryExecution execution = run.execution();
    long began = System.nanoTime();
    String verdict = verdict(execution, Budget.of(limit).meter());
    double seconds = (System.nanoTime() - began) / 1e9;
    System.out.printf(Locale.ROOT, "| %s | %s | %.2f s |%n", label, verdict, seconds);
  }

  private static String verdict(MemoryExecution execution, WorkMeter meter) {
    try {
      ConsistencyCheck consistency = new ConsistencyCheck(execution, MemoryModel.TSO, meter);
      if (consistency.holds()) {
        return "ok";
      }
      int shown = consistency.explain(meter).events().size();
      return "violation, shrunk to " + shown + " accesses";
    } catch (Budget.Exhausted exhausted) {
      return "unknown";
    }
  }
}
