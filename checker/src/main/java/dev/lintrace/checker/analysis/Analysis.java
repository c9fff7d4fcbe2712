package dev.lintrace.checker.analysis;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.input.Input;
import dev.lintrace.checker.trace.input.RecordingMode;
import java.io.Serializable;

/**
 * Decides one property. An analysis splits an input into partitions that can be checked apart,
 * checks each, and sums up the results. It does not choose where the checks run: partitions and
 * results are serializable, and the budget is passed in, so that may be another machine.
 *
 * @param <P> a partition, such as some objects' histories or one trace's events
 * @param <R> what the check of one partition found
 */
public interface Analysis<P extends Serializable, R extends Serializable> {
  /** The property's name, and the words that reports use for it. */
  Property property();

  /** What an input must hold. */
  RecordingMode needs();

  /** Splits an input into partitions, has the runner check them, and enters what they show. */
  void split(Input input, Budget budget, PartitionRunner<P, R> runner, Tally tally)
      throws BadInputException;

  /** Checks one partition. Where the budget runs out, the result says so. */
  R check(P partition, Budget budget);

  /** Whether the check might come further if it had the heap to itself. */
  default boolean ranOutOfMemory(R result) {
    return false;
  }

  /** The instance that checks the next input. An analysis that keeps caches returns a new one. */
  default Analysis<P, R> forNextInput() {
    return this;
  }
}
