package dev.lintrace.checker;

import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.input.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;

/** Checks inputs in parallel, with the outcome of checking them one after the other. */
final class ParallelInputs {
  interface Check {
    InputResult of(Input input) throws BadInputException;
  }

  private ParallelInputs() {}

  /** The results in the order of the inputs, or the failure of the first input that has one. */
  static List<InputResult> check(List<Input> inputs, Executor workers, Check check)
      throws BadInputException {
    List<CompletableFuture<InputResult>> pending = new ArrayList<>();
    for (Input input : inputs) {
      pending.add(CompletableFuture.supplyAsync(() -> run(check, input), workers));
    }
    try {
      List<InputResult> results = new ArrayList<>();
      for (CompletableFuture<InputResult> result : pending) {
        results.add(result.join());
      }
      return results;
    } catch (CompletionException failure) {
      pending.forEach(result -> result.cancel(false));
      if (failure.getCause() instanceof BadInputException bad) {
        throw bad;
      }
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException bug ? bug : failure;
    }
  }

  private static InputResult run(Check check, Input input) {
    try {
      return check.of(input);
    } catch (BadInputException e) {
      throw new CompletionException(e);
    }
  }
}
