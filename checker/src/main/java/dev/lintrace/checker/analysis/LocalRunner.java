package dev.lintrace.checker.analysis;

import dev.lintrace.checker.budget.Budget;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Checks partitions in this JVM. */
public record LocalRunner<P extends Serializable, R extends Serializable>(
    Analysis<P, R> analysis, Budget budget, Executor workers) implements PartitionRunner<P, R> {

  @Override
  public R check(P partition) {
    return analysis.check(partition, budget);
  }

  @Override
  public List<R> checkAll(List<P> partitions) {
    List<CompletableFuture<@Nullable R>> pending = new ArrayList<>();
    for (P partition : partitions) {
      pending.add(CompletableFuture.supplyAsync(() -> checkOrNull(partition), workers));
    }
    pending.forEach(CompletableFuture::join);

    List<R> results = new ArrayList<>();
    for (int i = 0; i < partitions.size(); i++) {
      R result = pending.get(i).join();
      // Another partition may have taken the memory. All have ended, so this one is now alone.
      if (result == null || (partitions.size() > 1 && analysis.ranOutOfMemory(result))) {
        result = check(partitions.get(i));
      }
      results.add(result);
    }
    return results;
  }

  /** A check that throws is run again, so that what it then throws reaches the caller. */
  private @Nullable R checkOrNull(P partition) {
    try {
      return check(partition);
    } catch (RuntimeException | Error e) {
      return null;
    }
  }
}
