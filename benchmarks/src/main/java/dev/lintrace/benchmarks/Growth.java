package dev.lintrace.benchmarks;

import dev.lintrace.benchmarks.MapHammer.Use;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Records {@link MapHammer} with the agent, at a tenth of the calls and at all of them, and times
 * the check of each trace in a JVM of its own. Arguments: the number of calls, the checker's heap,
 * and the uses to run, if not all.
 */
public final class Growth {
  private static final Duration LIMIT = Duration.ofHours(1);
  private static final int MOST_CALLS_IN_A_COUNTEREXAMPLE = 10;
  private static final Path OWN_STATUS = Path.of("/proc/self/stat");

  /** The children's user time, among the fields after the name; their system time follows. */
  private static final int CHILDRENS_TICKS = 13;

  private static final double TICKS_A_SECOND = 100;

  private record Cost(double elapsed, double processor) {}

  private Growth() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    long calls = args.length > 0 ? Long.parseLong(args[0]) : 10_000_000;
    String heap = args.length > 1 ? args[1] : "100m";
    List<Use> uses =
        args.length > 2
            ? Stream.of(args).skip(2).map(Use::valueOf).toList()
            : List.of(Use.values());
    System.out.printf(
        Locale.ROOT,
        "| -Xmx%s | verdict | elapsed: %,d calls | %,d | ratio | processor: %<,d | ratio |%n",
        heap,
        calls / 10,
        calls);
    System.out.println("|---|---|---|---|---|---|---|");
    for (Use use : uses) {
      Cost few = cost(use, calls / 10, heap);
      Cost many = cost(use, calls, heap);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.1f s | %.1f s | %.1f | %.1f s | %.1f |%n",
          use.label,
          use == Use.LOST_PUT ? "violation" : "ok",
          few.elapsed(),
          many.elapsed(),
          many.elapsed() / few.elapsed(),
          many.processor(),
          many.processor() / few.processor());
    }
  }

  private static Cost cost(Use use, long calls, String heap)
      throws IOException, InterruptedException {
    try (ScratchFolder scratch = new ScratchFolder()) {
      record(use, calls, scratch.path());
      List<String> command =
          TimedProcess.lintrace("check", scratch.path().toString(), "--format", "json");
      command.add(1, "-Xmx" + heap);
      double before = childrensProcessorSeconds();
      TimedProcess check = TimedProcess.run(command, LIMIT);
      double processor = childrensProcessorSeconds() - before;
      verify(check, use, calls);
      return new Cost(check.seconds(), processor);
    }
  }

  private static void record(Use use, long calls, Path out)
      throws IOException, InterruptedException {
    Class<?> traced = use == Use.LOST_PUT ? MapHammer.ForgetfulMap.class : ConcurrentHashMap.class;
    List<String> command =
        TimedProcess.java(
            "-javaagent:agent/target/lintrace-agent.jar=trace=" + traced.getName() + ",out=" + out,
            "-cp",
            System.getProperty("java.class.path"),
            MapHammer.class.getName(),
            use.name(),
            String.valueOf(calls));
    TimedProcess.run(command, LIMIT).expect(0, "");
  }

  private static void verify(TimedProcess check, Use use, long calls) throws IOException {
    long made = calls - calls % MapHammer.THREADS;
    if (use != Use.LOST_PUT) {
      check.expect(0, "\"operations\": " + made + ",");
      return;
    }
    check.expect(1, "\"operations\": " + (made + MapHammer.CALLS_OF_THE_FAULT) + ",");
    long shown = check.output().lines().filter(line -> line.contains("\"op\":")).count();
    if (shown == 0 || shown > MOST_CALLS_IN_A_COUNTEREXAMPLE) {
      throw new IOException("the counterexample is not small: " + check.output());
    }
  }

  /** Of those that have ended; not a number without Linux's {@code /proc}. */
  private static double childrensProcessorSeconds() throws IOException {
    if (Files.notExists(OWN_STATUS)) {
      return Double.NaN;
    }
    String status = Files.readString(OWN_STATUS);
    String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
    return (Long.parseLong(fields[CHILDRENS_TICKS]) + Long.parseLong(fields[CHILDRENS_TICKS + 1]))
        / TICKS_A_SECOND;
  }
}
