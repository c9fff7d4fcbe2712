package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.history.Operation;
import java.util.List;

/**
 * How far the calls of a {@link Counterexample} can be put in an order that works. Calls are named
 * by their index among its operations; states are text of bounded length.
 *
 * @param initial the state before the first call, as it reads after "it holds"
 * @param order the longest order found that respects the calls' times and that the model allows
 * @param stuck a call outside the order that cannot come next: the culprit, where possible
 * @param around other calls of the same object at about that time, by start
 */
public record Walk(String initial, List<Stride> order, int stuck, List<Operation> around) {
  /** A call of the order, and the state after it. */
  public record Stride(int call, String state) {}

  /** The walk that takes no step. */
  static Walk stuckAt(int call, String initial) {
    return new Walk(initial, List.of(), call, List.of());
  }
}
