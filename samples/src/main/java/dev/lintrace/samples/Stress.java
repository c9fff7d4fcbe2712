package dev.lintrace.samples;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The command line of every sample. With a number, it runs that many rounds. With none, the sample
 * chooses. It ends by printing {@code rounds: N, impossible: M}.
 */
final class Stress {
  private static final long USUAL_ROUNDS = 100_000;

  /** Ends the search where the bug has been fixed, or where one core lets no calls overlap. */
  private static final long GIVE_UP_ROUNDS = 10_000_000;

  private Stress() {}

  /** For correct code, where there is nothing to wait for. */
  static void forAWhile(String[] args, Supplier<Round> rounds) {
    run(rounds, args.length == 0 ? USUAL_ROUNDS : parseRounds(args), false);
  }

  /** For a bug: unless given a number, runs until the impossible outcome has been seen. */
  static void untilSeen(String[] args, Supplier<Round> rounds) {
    run(rounds, args.length == 0 ? GIVE_UP_ROUNDS : parseRounds(args), args.length == 0);
  }

  /** For a sample in two versions, which its first argument chooses between. */
  static void eitherOf(
      String[] args,
      String faultyName,
      Supplier<Round> faulty,
      String name,
      Supplier<Round> sound) {
    String version = args.length == 0 ? "" : args[0];
    if (version.equals(faultyName)) {
      untilSeen(Arrays.copyOfRange(args, 1, args.length), faulty);
    } else if (version.equals(name)) {
      forAWhile(Arrays.copyOfRange(args, 1, args.length), sound);
    } else {
      System.err.printf(
          "expected %s or %s, then a number of rounds or nothing%n", faultyName, name);
      System.exit(2);
    }
  }

  private static void run(Supplier<Round> rounds, long limit, boolean stopOnceSeen) {
    long done = 0;
    long impossible = 0;
    try (RoundRunner race = RoundRunner.start()) {
      while (done < limit && !(stopOnceSeen && impossible > 0)) {
        Round[] batch = new Round[(int) Math.min(RoundRunner.BATCH, limit - done)];
        for (int i = 0; i < batch.length; i++) {
          batch[i] = rounds.get();
        }
        race.run(batch);
        for (Round round : batch) {
          impossible += round.impossible() ? 1 : 0;
        }
        done += batch.length;
      }
    }
    System.out.println("rounds: " + done + ", impossible: " + impossible);
  }

  private static long parseRounds(String[] args) {
    if (args.length > 1 || !args[0].matches("[0-9]{1,18}")) {
      System.err.println("expected a number of rounds or nothing, not: " + String.join(" ", args));
      System.exit(2);
    }
    return Long.parseLong(args[0]);
  }
}
