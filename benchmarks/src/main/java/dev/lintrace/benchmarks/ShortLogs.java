package dev.lintrace.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times one check of all the etcd logs, beside Porcupine's tests of the same logs. Arguments: the
 * folder of the logs, and perhaps the command that runs those tests.
 */
public final class ShortLogs {
  private static final int ROUNDS = 5;
  private static final Duration LIMIT = Duration.ofMinutes(1);

  /** Porcupine's tests expect as many of the logs to be illegal. */
  private static final String VERDICT = "violation: 79 of 102 inputs";

  private ShortLogs() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length == 0) {
      System.err.println("usage: ShortLogs FOLDER [PORCUPINE'S COMMAND...]");
      System.exit(2);
    }
    List<String> logs = logs(Path.of(args[0]));
    List<String> peer = List.of(args).subList(1, args.length);
    List<String> plain = TimedProcess.lintrace("check");
    plain.addAll(logs);
    List<String> flagged = TimedProcess.lintrace("check", "--model", "register");
    flagged.addAll(logs);
    Median ours = new Median();
    Median withFlag = new Median();
    Median theirs = new Median();
    for (int round = 0; round < ROUNDS; round++) {
      ours.add(TimedProcess.run(plain, LIMIT).expect(1, VERDICT).seconds());
      withFlag.add(TimedProcess.run(flagged, LIMIT).expect(1, VERDICT).seconds());
      if (!peer.isEmpty()) {
        theirs.add(TimedProcess.run(peer, LIMIT).expect(0, "PASS").seconds());
      }
    }
    System.out.println("| command | Lintrace | Porcupine | ratio |\n|---|---|---|---|");
    print("check", ours, theirs);
    print("check --model register", withFlag, theirs);
  }

  private static List<String> logs(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches("etcd_\\d+\\.log"))
          .filter(file -> file.toFile().length() > 0) // Porcupine skips its one empty log.
          .map(Path::toString)
          .sorted()
          .toList();
    }
  }

  private static void print(String command, Median ours, Median theirs) {
    String beside =
        theirs.isEmpty()
            ? " |"
            : String.format(Locale.ROOT, "%.2f s | %.2f", theirs.get(), ours.get() / theirs.get());
    System.out.printf(Locale.ROOT, "| `%s` | %.2f s | %s |%n", command, ours.get(), beside);
  }
}
