package dev.lintrace.checker.analysis.linearizability.replay;

import dev.lintrace.checker.budget.Budget;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs searches that call the user's code on daemon threads, while the caller watches. A call that
 * waits for another thread is interrupted. One that stays stuck is left behind, and this sandbox
 * then refuses all work, so that neither lost threads nor lost time pile up.
 */
public final class Sandbox {
  private static final ExecutorService WORKERS = Executors.newCachedThreadPool(SandboxThread::new);
  private static final int POLL_MILLIS = 1;
  private static final int POLLS_UNTIL_STUCK = 5_000;
  private static final int POLLS_PAST_BUDGET = 100;

  private volatile @Nullable String stuck;

  /** Throws {@link Budget.Exhausted} if the search had to be given up. */
  public <T> T run(Supplier<T> search, Budget budget) {
    if (stuck != null) {
      throw new Budget.Exhausted(stuck);
    }
    AtomicReference<@Nullable SandboxThread> running = new AtomicReference<>();
    Future<T> result =
        WORKERS.submit(
            () -> {
              running.set(SandboxThread.current());
              return search.get();
            });
    try {
      return await(result, running, budget);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Budget.Exhausted("the check was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** Makes one call of a model's code, from within {@link #run}. */
  public static <T> T call(String name, Callable<T> code) throws Exception {
    SandboxThread worker = SandboxThread.current();
    worker.enter(name);
    try {
      return code.call();
    } finally {
      worker.leave();
    }
  }

  private <T> T await(
      Future<T> result, AtomicReference<@Nullable SandboxThread> running, Budget budget)
      throws InterruptedException, ExecutionException {
    SandboxThread.RunningCall watched = null;
    int polls = 0;
    while (true) {
      try {
        return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException busy) {
        SandboxThread worker = running.get();
        SandboxThread.RunningCall runningCall = worker == null ? null : worker.runningCall();
        polls = runningCall != null && runningCall.equals(watched) ? polls + 1 : 0;
        watched = runningCall;
        if (worker == null || runningCall == null || polls == 0 || result.isDone()) {
          continue;
        }
        boolean late = polls > POLLS_PAST_BUDGET && budget.expired();
        if (late || polls > POLLS_UNTIL_STUCK) {
          String reason =
              late ? Budget.OUT_OF_TIME : runningCall.name + " does not return on one thread";
          stuck = reason;
          runningCall.refusal = reason;
          worker.interrupt();
          throw new Budget.Exhausted(reason);
        }
        worker.wakeIfWaiting(runningCall);
      }
    }
  }
}
