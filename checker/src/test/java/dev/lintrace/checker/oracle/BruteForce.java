package dev.lintrace.checker.oracle;

import dev.lintrace.checker.oracle.Request.Reply;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayList;
import java.util.List;

/** Linearizability by its definition: every order is replayed on a fresh object. */
public final class BruteForce {
  private BruteForce() {}

  public static boolean linearizable(DataType type, List<Operation> calls) {
    return linearizable(type, List.of(), calls);
  }

  public static boolean linearizable(DataType type, List<Request> done, List<Operation> rest) {
    if (rest.stream().allMatch(Operation::isPending)) {
      return true;
    }
    for (int i = 0; i < rest.size(); i++) {
      Operation next = rest.get(i);
      boolean mayBeFirst = rest.stream().noneMatch(other -> other.end() < next.start());
      if (mayBeFirst && fits(next, type.replyAfter(done, Request.of(next)))) {
        List<Request> longer = new ArrayList<>(done);
        longer.add(Request.of(next));
        List<Operation> shorter = new ArrayList<>(rest);
        shorter.remove(i);
        if (linearizable(type, longer, shorter)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A lock-free map may run a function in attempts that fail, so spare callbacks do no harm. */
  private static boolean fits(Operation call, Reply due) {
    return call.isPending()
        || call.outcome().equals(Outcome.DONE)
        || (call.outcome().equals(due.outcome()) && call.callbacks().containsAll(due.callbacks()));
  }
}
