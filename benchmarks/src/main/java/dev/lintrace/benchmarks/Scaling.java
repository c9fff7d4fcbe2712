package dev.lintrace.benchmarks;

import dev.lintrace.checker.history.History;
import dev.lintrace.checker.linearizability.Decision;
import java.util.Locale;

/** Prints how much more processor time the check of a million calls takes than that of 100,000. */
public final class Scaling {
  private static final int CALLS = 1_000_000;
  private static final int ROUNDS = 3;

  private Scaling() {}

  public static void main(String[] args) {
    System.out.println("model           backlog  100,000 calls  1,000,000 calls  ratio");
    for (Workload.Type type : Workload.Type.values()) {
      compare(type, "small", 10, 10);
      compare(type, "large", CALLS / 100, CALLS / 10);
    }
  }

  private static void compare(Workload.Type type, String label, int backlog, int longBacklog) {
    Workload small = new Workload(type, CALLS / 10, backlog, 0, Workload.Fault.NONE);
    Workload large = new Workload(type, CALLS, longBacklog, 0, Workload.Fault.NONE);
    History shortHistory = small.history();
    History longHistory = large.history();
    double shortTime = Double.MAX_VALUE;
    double longTime = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      shortTime = Math.min(shortTime, millis(small, shortHistory, 10));
      longTime = Math.min(longTime, millis(large, longHistory, 1));
    }
    System.out.printf(
        Locale.ROOT,
        "%-15s %-7s %11.0f ms %13.0f ms %6.1f%n",
        type.model,
        label,
        shortTime,
        longTime,
        longTime / shortTime);
  }

  /** The mean of some checks in a row, so that short ones too pay for their garbage. */
  private static double millis(Workload load, History history, int times) {
    System.gc();
    long began = cpuNanos();
    for (int i = 0; i < times; i++) {
      if (!(load.decide(history).verdict() instanceof Decision.Holds)) {
        throw new IllegalStateException("a legal history was not accepted: " + load);
      }
    }
    return (cpuNanos() - began) / 1e6 / times;
  }

  /** Of the whole process: it counts the collector, but not what else the machine is doing. */
  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }
}
