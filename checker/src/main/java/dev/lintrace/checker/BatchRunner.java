package dev.lintrace.checker;

import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.budget.StopReason;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.checker.trace.history.ObjectHistory;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides batches side by side, and sums them up in their own order, so that the result does not
 * depend on which thread was faster. A failure costs no more than the object or batch that met it.
 */
final class BatchRunner {
  private final Function<ObjectHistory, ObjectDecision> decider;
  private final BiConsumer<LoadedObject, ObjectDecision> watcher;
  private final Executor workers;

  BatchRunner(Function<ObjectHistory, ObjectDecision> decider, Executor workers) {
    this(decider, (object, decision) -> {}, workers);
  }

  /** The watcher is told of each decision, on the thread that made it. */
  BatchRunner(
      Function<ObjectHistory, ObjectDecision> decider,
      BiConsumer<LoadedObject, ObjectDecision> watcher,
      Executor workers) {
    this.watcher = watcher;
    this.decider = decider;
    this.workers = workers;
  }

  Tally run(List<ObjectBatch> batches) {
    List<Attempt> attempts = batches.stream().map(Attempt::new).toList();
    CompletableFuture.allOf(
            attempts.stream()
                .map(attempt -> CompletableFuture.runAsync(attempt, workers))
                .toArray(CompletableFuture<?>[]::new))
        .join();
    Tally total = new Tally();
    for (Attempt attempt : attempts) {
      if (attempt.ranOutOfMemory && attempts.size() > 1) {
        attempt.run(); // A neighbour may have taken the memory; now it has the heap to itself.
      }
      total.addAll(attempt.tally());
    }
    return total;
  }

  private final class Attempt implements Runnable {
    private final ObjectBatch batch;
    private Tally tally = new Tally();
    private @Nullable Throwable stop;
    private boolean ranOutOfMemory;

    Attempt(ObjectBatch batch) {
      this.batch = batch;
    }

    @Override
    public void run() {
      stop = null;
      try {
        tally = new Tally();
        batch.forEach(
            object -> {
              ObjectDecision decision = decide(object);
              tally.add(object, decision);
              watcher.accept(object, decision);
            });
      } catch (RuntimeException | Error e) {
        // The heap may still be full, so nothing is allocated here.
        ranOutOfMemory |= e instanceof OutOfMemoryError;
        stop = e;
      }
    }

    Tally tally() {
      if (stop != null) {
        tally.addRest(batch.calls(), StopReason.reason(stop));
      }
      return tally;
    }

    private ObjectDecision decide(LoadedObject object) {
      if (object.damage() != null && object.history().segments().calls() == 0) {
        return undecided(object.damage());
      }
      try {
        return decider.apply(object.history());
      } catch (RuntimeException | Error e) {
        ranOutOfMemory |= e instanceof OutOfMemoryError;
        return undecided(StopReason.reason(e));
      }
    }
  }

  private static ObjectDecision undecided(String reason) {
    return new ObjectDecision(new ObjectDecision.Undecided(reason), null, Set.of(), 0, 0, Map.of());
  }
}
