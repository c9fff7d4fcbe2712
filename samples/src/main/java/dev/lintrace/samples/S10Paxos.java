package dev.lintrace.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Paxos in one process, correct or with acceptors that break their promises.
 *
 * <p>Two instances share a network that reorders, loses and repeats messages. In each, four leaders
 * compete. The sample itself notices only when two values are decided. The calls on {@link
 * PaxosPoints} also show the rounds in which the fault struck and the values agreed by luck.
 */
public final class S10Paxos {
  private static final int INSTANCES = 2;
  private static final int LEADERS = 4;
  private static final int MESSAGES_PER_MISHAP = 10;

  private S10Paxos() {}

  public static void main(String[] args) throws InterruptedException {
    Planted.run(args, S10Paxos::endsImpossibly);
  }

  private static boolean endsImpossibly(boolean faulty, Random schedule) {
    PaxosPoints points = new PaxosPoints();
    List<Runnable> inFlight = new ArrayList<>();
    List<Paxos> instances = new ArrayList<>();
    for (int instance = 0; instance < INSTANCES; instance++) {
      instances.add(new Paxos(instance, faulty, inFlight::add, points));
    }
    for (int round = 1; round <= LEADERS; round++) {
      for (Paxos paxos : instances) {
        paxos.start(round, "v" + round);
      }
      deliver(inFlight, schedule.nextInt(16 * INSTANCES), schedule);
    }
    deliver(inFlight, Integer.MAX_VALUE, schedule);
    return instances.stream().anyMatch(Paxos::decidedTwoValues);
  }

  private static void deliver(List<Runnable> inFlight, int most, Random schedule) {
    for (int i = 0; i < most && !inFlight.isEmpty(); i++) {
      Runnable message = inFlight.remove(schedule.nextInt(inFlight.size()));
      if (schedule.nextInt(MESSAGES_PER_MISHAP) > 0) {
        message.run();
      } else if (schedule.nextBoolean()) {
        inFlight.addAll(List.of(message, message));
      }
    }
  }
}
