package dev.lintrace.checker.analysis.linearizability.decision;

import dev.lintrace.checker.trace.history.Operation;
import java.io.Serializable;
import java.util.List;

/**
 * How far the calls of a {@link Counterexample} can be put in an order that works. Calls are named
 * by their index among its operations; states are text of bounded length.
 *
 * @param initial the state before the first call, as it reads after "it holds"
 * @param order respects the calls' times, and the model allows it. A bulk call, which takes effect
 *     in parts, may stand in it more than once, and be stuck with a later part.
 * @param stuck a call that must take effect, and is left over: the culprit, where possible
 * @param nearby other calls of the same object at about that time, by start
 * @param longest whether no order is longer, so that the stuck call cannot come next; false where
 *     the search for one was cut short
 */
public record PartialLinearization(
    String initial, List<LinearizedCall> order, int stuck, List<Operation> nearby, boolean longest)
    implements Serializable {

  /** A call of the order, and the state after it. */
  public record LinearizedCall(int call, String state) implements Serializable {}
}
