package dev.lintrace.benchmarks.recording;

import dev.lintrace.benchmarks.ScratchFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times a traced call and an ordered access under the packaged agent, each beside the nearest thing
 * that the Flight Recorder does. An argument picks the rows whose names contain it.
 */
public final class RecordingCost {
  private static final int FIRST_JDK_WITH_METHOD_TRACING = 25;
  private static final int FORKS = 5;
  private static final TimeValue ITERATION = TimeValue.milliseconds(500);
  private static final String TARGET = TracedTarget.class.getName();

  /** An event takes at least this much, so a side that writes less has stopped recording. */
  private static final int LEAST_BYTES = 4;

  /** One of {@link RecordedOperations}, and the flags that have it recorded into a folder. */
  private record Side(String benchmark, Function<Path, List<String>> flags) {}

  private record Row(String name, int threads, Side ours, Side peer) {}

  private record Cost(double nanos, double processorNanos, double allocated, double onDisk) {}

  private static final List<Row> ROWS =
      List.of(
          calls("a call, 1 thread", 1, "call"),
          calls("a call, 2 threads, an object each", 2, "call"),
          calls("a call, 2 threads, one object", 2, "sharedCall"),
          new Row(
              "an ordered access",
              1,
              agent("access", "ordered"),
              flightRecorder("event", "+" + RecordedOperations.EVENT + "#enabled=true")));

  private RecordingCost() {}

  public static void main(String[] arguments) throws IOException, RunnerException {
    if (Runtime.version().feature() < FIRST_JDK_WITH_METHOD_TRACING) {
      System.err.println("The Flight Recorder traces methods from JDK 25 on: run this with one.");
      System.exit(2);
    }
    System.out.println(
        "| work | elapsed | JFR | ratio | processor | JFR | ratio | allocated | on disk | JFR |");
    System.out.println("|---|---|---|---|---|---|---|---|---|---|");
    for (Row row : ROWS) {
      if (arguments.length == 0 || row.name().contains(arguments[0])) {
        compare(row);
      }
    }
  }

  private static void compare(Row row) throws IOException, RunnerException {
    List<Cost> ours = new ArrayList<>();
    List<Cost> peer = new ArrayList<>();
    for (int fork = 0; fork < FORKS; fork++) {
      ours.add(measure(row.ours(), row.threads()));
      peer.add(measure(row.peer(), row.threads()));
    }
    print(row.name(), median(ours), median(peer));
  }

  private static Cost median(List<Cost> forks) {
    forks.sort(Comparator.comparingDouble(Cost::nanos));
    return forks.get(forks.size() / 2);
  }

  private static Row calls(String name, int threads, String benchmark) {
    String settings =
        String.join(
            ",+jdk.MethodTrace#",
            "+jdk.MethodTrace#enabled=true",
            "stackTrace=false",
            "threshold=0ns",
            "filter=" + TARGET + "::add");
    return new Row(name, threads, agent(benchmark, "off"), flightRecorder(benchmark, settings));
  }

  private static Side agent(String benchmark, String fields) {
    String flag = "-javaagent:agent/target/lintrace-agent.jar=trace=%s,fields=%s,out=%s";
    return new Side(benchmark, folder -> List.of(flag.formatted(TARGET, fields, folder)));
  }

  /** With no other event, and keeping all that it records, as the agent does. */
  private static Side flightRecorder(String benchmark, String settings) {
    return new Side(
        benchmark,
        folder ->
            List.of(
                "-Xlog:jfr+startup=off",
                "-XX:FlightRecorderOptions:repository=" + folder,
                "-XX:StartFlightRecording:settings=none,maxsize=0," + settings));
  }

  private static Cost measure(Side side, int threads) throws IOException, RunnerException {
    try (ScratchFolder scratch = new ScratchFolder()) {
      Options options =
          new OptionsBuilder()
              .include(RecordedOperations.class.getName() + "." + side.benchmark() + "$")
              .jvmArgs(side.flags().apply(scratch.path()).toArray(String[]::new))
              .jvmArgsAppend("--sun-misc-unsafe-memory-access=allow") // For JMH itself.
              .threads(threads)
              .forks(1)
              .mode(Mode.AverageTime)
              .timeUnit(TimeUnit.NANOSECONDS)
              .warmupIterations(6)
              .warmupTime(ITERATION)
              .measurementIterations(4)
              .measurementTime(ITERATION)
              .addProfiler(GCProfiler.class)
              .addProfiler(FootprintProfiler.class, scratch.path().toString())
              .shouldFailOnError(true)
              .verbosity(VerboseMode.SILENT)
              .build();
      return cost(new Runner(options).runSingle());
    }
  }

  private static Cost cost(RunResult result) throws IOException {
    double onDisk = score(result, FootprintProfiler.DISK);
    if (onDisk < LEAST_BYTES) {
      throw new IOException("too little was recorded under " + result.getParams().getJvmArgs());
    }
    return new Cost(
        result.getPrimaryResult().getScore(),
        score(result, FootprintProfiler.PROCESSOR),
        score(result, "gc.alloc.rate.norm"),
        onDisk);
  }

  private static double score(RunResult result, String label) {
    return Objects.requireNonNull(result.getSecondaryResults().get(label), label).getScore();
  }

  private static void print(String name, Cost ours, Cost peer) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f ns | %.0f ns | %.2f | %.0f ns | %.0f ns | %.2f | %.2f B | %.1f B | %.1f B |%n",
        name,
        ours.nanos(),
        peer.nanos(),
        ours.nanos() / peer.nanos(),
        ours.processorNanos(),
        peer.processorNanos(),
        ours.processorNanos() / peer.processorNanos(),
        ours.allocated(),
        ours.onDisk(),
        peer.onDisk());
  }
}
