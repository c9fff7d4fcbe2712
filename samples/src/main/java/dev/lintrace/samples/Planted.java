package dev.lintrace.samples;

import java.util.Random;

/**
 * The command line of the samples that come both correct and with a planted fault: {@code correct}
 * or {@code faulty}, and perhaps a number of rounds. Schedules are drawn from a fixed seed, so that
 * every run is the same.
 */
final class Planted {
  private static final int USUAL_ROUNDS = 500;

  /** One round, on fresh objects. */
  interface Trial {
    /** Whether it ended as no correct algorithm could. */
    boolean endsImpossibly(boolean faulty, Random schedule) throws InterruptedException;
  }

  private Planted() {}

  static void run(String[] args, Trial trial) throws InterruptedException {
    String line = String.join(" ", args);
    if (!line.matches("(correct|faulty)( [0-9]{1,9})?")) {
      System.err.println(
          "expected correct or faulty, and perhaps a number of rounds, not: " + line);
      System.exit(2);
    }
    int rounds = args.length > 1 ? Integer.parseInt(args[1]) : USUAL_ROUNDS;
    Random seeds = new Random(0);
    int impossible = 0;
    for (int round = 0; round < rounds; round++) {
      Random schedule = new Random(seeds.nextLong());
      impossible += trial.endsImpossibly(args[0].equals("faulty"), schedule) ? 1 : 0;
    }
    System.out.println("rounds: " + rounds + ", impossible: " + impossible);
  }
}
