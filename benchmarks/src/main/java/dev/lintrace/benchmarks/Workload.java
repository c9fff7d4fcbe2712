package dev.lintrace.benchmarks;

import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;

/**
 * A simulated stress run of 8 threads. At each step, one thread chosen at random begins a call,
 * lets it take effect, or returns from it; so nearly all calls overlap.
 *
 * @param backlog how many elements the object holds on average, once it has filled
 * @param crashes how many removals, spread over the run, take effect and never return
 */
record Workload(Type type, int calls, int backlog, int crashes, Fault fault) {
  /** A data type, by the names of its model and its methods. */
  enum Type {
    QUEUE("queue", "offer", "poll", "peek"),
    STACK("stack", "push", "pop", "peek"),
    PRIORITY_QUEUE("priority-queue", "offer", "poll", "peek"),
    SET("set", "add", "remove", "contains");

    final String model;
    final String add;
    final String take;
    final String read;

    Type(String model, String add, String take, String read) {
      this.model = model;
      this.add = add;
      this.take = take;
      this.read = read;
    }
  }

  /** What goes wrong, once, in the middle of the run. */
  enum Fault {
    NONE,
    /** A removal gives the second element; a set removes one that it does not hold. */
    SWAPPED,
    /** A removal leaves its element in. */
    DUPLICATE,
    /** A removal gives a value that nothing added. */
    INVENTED,
    /** A removal finds nothing. */
    FALSE_EMPTY,
    /** A peek gives the second element; a set does not find one that it holds. */
    WRONG_PEEK
  }

  History history() {
    return new WorkloadSimulator(this, true).run();
  }

  ObjectDecision decide(History history) {
    return new ObjectCheck(new CheckSettings(type.model, false, method -> false))
        .decide(
            new ObjectHistory(type.model, null, ObjectOrigin.EMPTY, history), Budget.unlimited());
  }
}
