package dev.lintrace.benchmarks;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * Times {@code explore} and Lincheck's model checker, as whole processes, until each has found a
 * known bug with no client given. Run it from the root of a built clone. Its argument is the most
 * seconds that one process may take.
 */
public final class FirstFailure {
  private static final long USUAL_SECONDS = 120;
  private static final String LIBRARIES = "benchmarks/target/lib/";
  private static final String CLASS_PATH =
      "benchmarks/target/classes" + File.pathSeparator + LIBRARIES + "*";

  private record Bug(String type, String library, Class<?> operations) {}

  private static final List<Bug> BUGS =
      List.of(
          new Bug(
              "java.util.concurrent.ConcurrentLinkedDeque",
              "benchmarks/target/classes",
              LincheckRun.Deque.class),
          new Bug(
              "org.jctools.maps.NonBlockingHashMapLong",
              LIBRARIES + "jctools-core-3.1.0.jar",
              LincheckRun.LongMap.class),
          new Bug(
              "org.agrona.concurrent.ManyToOneConcurrentLinkedQueue",
              LIBRARIES + "agrona-1.23.1.jar",
              LincheckRun.ManyToOne.class));

  private FirstFailure() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Duration limit = Duration.ofSeconds(args.length > 0 ? Long.parseLong(args[0]) : USUAL_SECONDS);
    System.out.println("| class | `explore` | Lincheck | Lincheck, small scenarios | ratio |");
    System.out.println("|---|---|---|---|---|");
    for (Bug bug : BUGS) {
      List<String> explore =
          TimedProcess.lintrace("explore", "--class", bug.type(), "--classpath", bug.library());
      TimedProcess ours = TimedProcess.run(explore, limit).expect(1, "violation");
      TimedProcess usual = lincheck(limit, bug.operations().getName());
      TimedProcess small = lincheck(limit, bug.operations().getName(), "small");
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.1f s | %s | %s | %s%.2f |%n",
          bug.type().substring(bug.type().lastIndexOf('.') + 1),
          ours.seconds(),
          describe(usual),
          describe(small),
          found(usual) || found(small) ? "" : "under ",
          ours.seconds() / Math.min(usual.seconds(), small.seconds()));
    }
  }

  private static TimedProcess lincheck(Duration limit, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = TimedProcess.java("-cp", CLASS_PATH, LincheckRun.class.getName());
    command.addAll(List.of(arguments));
    TimedProcess run = TimedProcess.run(command, limit);
    return found(run) ? run.expect(1, "Invalid execution results") : run;
  }

  private static boolean found(TimedProcess lincheck) {
    return lincheck.status() > 0;
  }

  private static String describe(TimedProcess lincheck) {
    return String.format(
        Locale.ROOT, found(lincheck) ? "%.1f s" : "none in %.0f s", lincheck.seconds());
  }
}
