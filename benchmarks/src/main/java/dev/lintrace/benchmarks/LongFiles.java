package dev.lintrace.benchmarks;

import dev.lintrace.checker.trace.history.History;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Times the whole check of a long history file, beside fastlin's check of the same file. The one
 * argument is the fastlin program; without it, Lintrace runs alone.
 */
public final class LongFiles {
  private static final int MILLION = 1_000_000;
  private static final int BACKLOG = 1_000;
  private static final Duration LIMIT = Duration.ofMinutes(2);

  private LongFiles() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    String fastlin = args.length > 0 ? args[0] : null;
    System.out.println("| calls | Lintrace | fastlin | time | memory | Lintrace, JSON Lines |");
    System.out.println("|---|---|---|---|---|---|");
    for (Workload.Type type : Workload.Type.values()) {
      compare(type, MILLION, fastlin);
    }
    compare(Workload.Type.SET, 10 * MILLION, fastlin);
  }

  private static void compare(Workload.Type type, int calls, @Nullable String fastlin)
      throws IOException, InterruptedException {
    Workload load = new Workload(type, calls, BACKLOG, 0, Workload.Fault.NONE);
    // No peeks: fastlin does not end on one that returns before its value's removal does.
    History history = new WorkloadSimulator(load, type == Workload.Type.SET).run();
    try (ScratchFolder folder = new ScratchFolder()) {
      Path log = HistoryFileWriter.fastlin(type, history, folder);
      Path json = calls > MILLION ? null : HistoryFileWriter.jsonLines(history, folder);
      TimedProcess ours = check("check", log.toString());
      String beside = " | |";
      if (fastlin != null) {
        beside =
            beside(ours, TimedProcess.run(List.of(fastlin, log.toString()), LIMIT).expect(0, "1"));
      }
      String fromJson =
          json == null ? "" : cost(check("check", "--model", type.model, json.toString()));
      System.out.printf(
          Locale.ROOT,
          "| %s, %,d | %s | %s | %s |%n",
          type.model,
          calls,
          cost(ours),
          beside,
          fromJson);
    }
  }

  /** The status is 0 only for the verdict ok. */
  private static TimedProcess check(String... arguments) throws IOException, InterruptedException {
    return TimedProcess.run(TimedProcess.lintrace(arguments), LIMIT).expect(0, "");
  }

  private static String beside(TimedProcess ours, TimedProcess peer) {
    String memory =
        ours.peakBytes().isPresent() && peer.peakBytes().isPresent()
            ? String.format(Locale.ROOT, "%.2f", megabytes(ours) / megabytes(peer))
            : "";
    return String.format(
        Locale.ROOT, "%s | %.2f | %s", cost(peer), ours.seconds() / peer.seconds(), memory);
  }

  private static String cost(TimedProcess run) {
    return String.format(Locale.ROOT, "%.2f s", run.seconds())
        + (run.peakBytes().isPresent()
            ? String.format(Locale.ROOT, ", %,.0f MB", megabytes(run))
            : "");
  }

  private static double megabytes(TimedProcess run) {
    return run.peakBytes().orElseThrow() / 1e6;
  }
}
