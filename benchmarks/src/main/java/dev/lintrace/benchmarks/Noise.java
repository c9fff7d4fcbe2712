package dev.lintrace.benchmarks;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Measures what the agent's {@code noise} does to how often two rare bugs show. Run it from the
 * root of a built clone. Its arguments are the least seconds to run, then the agent's options for
 * each setting.
 */
public final class Noise {
  private static final double USUAL_SECONDS = 5;
  private static final List<String> USUAL_SETTINGS =
      List.of("fields=off", "noise=0.1", "noise=0.3", "fields=ordered", "fields=ordered,noise=0.1");
  private static final long FIRST_ROUNDS = 100_000;
  private static final Duration LIMIT = Duration.ofHours(1);
  private static final Pattern HITS = Pattern.compile("impossible: (\\d+)");
  private static final String CLASS_PATH =
      "samples/target/classes" + File.pathSeparator + "samples/target/lib/snaptree-0.1.jar";

  private record Bug(String sample, String traced) {}

  private static final List<Bug> BUGS =
      List.of(
          new Bug("S03JdkDequePeekLast", "java.util.concurrent.ConcurrentLinkedDeque"),
          new Bug("S08SnapTreeLastEntry", "edu.stanford.ppl.concurrent.SnapTreeMap"));

  private record Run(long rounds, long hits, double seconds) {}

  private Noise() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    double seconds = args.length > 0 ? Double.parseDouble(args[0]) : USUAL_SECONDS;
    List<String> settings =
        args.length > 1 ? List.of(args).subList(1, args.length) : USUAL_SETTINGS;
    System.out.println(
        "| sample | agent | rounds | hits | hits a million rounds | hits a second |");
    System.out.println("|---|---|---|---|---|---|");
    for (Bug bug : BUGS) {
      print(bug, "none", measure(bug, null, seconds));
      for (String options : settings) {
        print(bug, options, measure(bug, options, seconds));
      }
    }
  }

  /** One run of at least so many seconds, beyond those of a run without rounds. */
  private static Run measure(Bug bug, @Nullable String options, double seconds)
      throws IOException, InterruptedException {
    double startup = run(bug, options, 0).seconds();
    long rounds = FIRST_ROUNDS;
    while (true) {
      Run run = run(bug, options, rounds);
      double running = run.seconds() - startup;
      if (running >= seconds) {
        return new Run(rounds, run.hits(), running);
      }
      rounds = (long) (rounds * 1.5 * seconds / Math.max(running, seconds / 20));
    }
  }

  private static Run run(Bug bug, @Nullable String options, long rounds)
      throws IOException, InterruptedException {
    try (ScratchFolder traces = new ScratchFolder()) {
      List<String> command = TimedProcess.java();
      if (options != null) {
        command.add(
            "-javaagent:agent/target/lintrace-agent.jar=trace=%s,out=%s,%s"
                .formatted(bug.traced(), traces.path(), options));
      }
      command.addAll(
          List.of(
              "-cp", CLASS_PATH, "dev.lintrace.samples." + bug.sample(), Long.toString(rounds)));
      TimedProcess sample = TimedProcess.run(command, LIMIT).expect(0, "");
      Matcher hits = HITS.matcher(sample.output());
      if (!hits.find() || sample.output().contains("lintrace:")) {
        throw new IOException(String.join(" ", command) + " failed: " + sample.output());
      }
      return new Run(rounds, Long.parseLong(hits.group(1)), sample.seconds());
    }
  }

  private static void print(Bug bug, String agent, Run run) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %,d | %,d | %,.0f | %,.1f |%n",
        bug.sample(),
        agent,
        run.rounds(),
        run.hits(),
        1e6 * run.hits() / run.rounds(),
        run.hits() / run.seconds());
  }
}
