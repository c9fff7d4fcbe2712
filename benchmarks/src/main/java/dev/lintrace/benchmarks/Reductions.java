package dev.lintrace.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Counts the states and executions that each reduction of {@code explore} takes for the same
 * clients, and times the whole process. Run it from the root of a built clone.
 */
public final class Reductions {
  private static final Duration LIMIT = Duration.ofMinutes(10);
  private static final List<String> REDUCTIONS = List.of("none", "safe", "eager", "lazy");

  private record Client(String type, String setup, String calls) {}

  private static final List<Client> CLIENTS =
      List.of(
          new Client(
              "dev.lintrace.samples.Variants$Optimistic",
              "add(1)",
              "add(2); remove(1) || remove(1); contains(2) || add(1)"),
          new Client(
              "java.util.concurrent.ConcurrentLinkedQueue",
              "offer(1)",
              "offer(2); poll || poll; offer(3)"),
          new Client(
              "java.util.concurrent.LinkedBlockingQueue",
              "offer(1)",
              "offer(2); poll || poll; offer(3)"),
          new Client(
              "java.util.concurrent.ConcurrentHashMap",
              "put(1, 1)",
              "put(17, 2); remove(1) || put(1, 3); get(17)"));

  private Reductions() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.println("| class and client | reduction | states | executions | time |");
    System.out.println("|---|---|---|---|---|");
    for (Client client : CLIENTS) {
      String title =
          "`%s`: `%s`"
              .formatted(
                  client.type().substring(client.type().lastIndexOf('.') + 1),
                  client.calls().replace("||", "‖"));
      for (String reduction : REDUCTIONS) {
        TimedProcess run = explore(client, reduction);
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %,d | %,d | %.1f s |%n",
            reduction.equals(REDUCTIONS.get(0)) ? title : "",
            reduction,
            number(run, "states"),
            number(run, "executions"),
            run.seconds());
      }
    }
  }

  private static TimedProcess explore(Client client, String reduction)
      throws IOException, InterruptedException {
    List<String> command =
        TimedProcess.lintrace(
            "explore",
            "--class=" + client.type(),
            "--classpath=samples/target/classes",
            "--setup=" + client.setup(),
            "--client=" + client.calls(),
            "--reduction=" + reduction,
            "--timeout=" + LIMIT.toSeconds() + "s",
            "--format=json");
    return TimedProcess.run(command, LIMIT).expect(0, "exploration");
  }

  private static long number(TimedProcess run, String key) throws IOException {
    Matcher number = Pattern.compile("\"" + key + "\" ?: ?(\\d+)").matcher(run.output());
    if (!number.find()) {
      throw new IOException("no " + key + " in " + run.output());
    }
    return Long.parseLong(number.group(1));
  }
}
