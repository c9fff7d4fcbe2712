package dev.lintrace.benchmarks;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.history.History;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.Callable;

/** Prints how much more processor time the check of a million calls takes than that of 100,000. */
public final class Scaling {
  private static final int CALLS = 1_000_000;
  private static final int ROUNDS = 2;
  private static final int SHORT_CHECKS = 10;

  private Scaling() {}

  public static void main(String[] args) throws Exception {
    System.out.println("model, backlog: from a file (time, ratio); in memory (time, ratio)");
    for (Workload.Type type : Workload.Type.values()) {
      compare(type, "small", 10, 10);
      compare(type, "large", CALLS / 100, CALLS / 10);
    }
  }

  private static void compare(Workload.Type type, String label, int backlog, int longBacklog)
      throws Exception {
    Workload small = new Workload(type, CALLS / 10, backlog, 0, Workload.Fault.NONE);
    Workload large = new Workload(type, CALLS, longBacklog, 0, Workload.Fault.NONE);
    History shortHistory = small.history();
    History longHistory = large.history();
    try (ScratchFolder folder = new ScratchFolder()) {
      Path shortFile = HistoryFileWriter.jsonLines(shortHistory, folder);
      Path longFile = HistoryFileWriter.jsonLines(longHistory, folder);
      Checker checker = new Checker(CheckOptions.DEFAULTS.withModels(List.of(type.model)));
      String fromFile =
          growth(
              () -> checker.check(List.of(shortFile)).verdict() == Verdict.OK,
              () -> checker.check(List.of(longFile)).verdict() == Verdict.OK);
      Queue<History> shortOnes = copies(shortHistory, ROUNDS * SHORT_CHECKS);
      Queue<History> longOnes = copies(longHistory, ROUNDS);
      String inMemory =
          growth(
              () -> small.decide(shortOnes.remove()).verdict() instanceof ObjectDecision.Holds,
              () -> large.decide(longOnes.remove()).verdict() instanceof ObjectDecision.Holds);
      System.out.printf("| %s | %s | %s | %s |%n", type.model, label, fromFile, inMemory);
    }
  }

  /** A history remembers its order, so each decision needs one of its own. */
  private static Queue<History> copies(History history, int count) {
    Queue<History> copies = new ArrayDeque<>();
    while (copies.size() < count) {
      copies.add(History.of(history));
    }
    return copies;
  }

  private static String growth(Callable<Boolean> shortCheck, Callable<Boolean> longCheck)
      throws Exception {
    double shortTime = Double.MAX_VALUE;
    double longTime = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      shortTime = Math.min(shortTime, millis(shortCheck, SHORT_CHECKS));
      longTime = Math.min(longTime, millis(longCheck, 1));
    }
    return String.format(Locale.ROOT, "%,.0f ms | %.1f", longTime, longTime / shortTime);
  }

  /** The mean of some checks in a row, so that short ones too pay for their garbage. */
  private static double millis(Callable<Boolean> accepts, int times) throws Exception {
    System.gc();
    long began = cpuNanos();
    for (int i = 0; i < times; i++) {
      if (!accepts.call()) {
        throw new IllegalStateException("a legal history was not accepted");
      }
    }
    return (cpuNanos() - began) / 1e6 / times;
  }

  /** Of the whole process: it counts the collector, but not what else the machine is doing. */
  static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }
}
