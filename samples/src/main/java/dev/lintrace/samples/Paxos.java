package dev.lintrace.samples;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;

/**
 * One instance of single-decree Paxos, with three acceptors. A message is a task for the network.
 */
final class Paxos {
  private static final int QUORUM = 2;

  private record Vote(int round, String value) {}

  private final List<Acceptor> acceptors = List.of(new Acceptor(), new Acceptor(), new Acceptor());
  private final Set<String> decided = new HashSet<>();
  private final int instance;
  private final boolean breaksPromises;
  private final Executor network;
  private final PaxosPoints points;

  Paxos(int instance, boolean breaksPromises, Executor network, PaxosPoints points) {
    this.instance = instance;
    this.breaksPromises = breaksPromises;
    this.network = network;
    this.points = points;
  }

  /** Starts a round, whose leader proposes this value if it is free to choose. */
  void start(int round, String wish) {
    Leader leader = new Leader(round, wish);
    acceptors.forEach(acceptor -> network.execute(() -> acceptor.onStart(leader)));
  }

  boolean decidedTwoValues() {
    return decided.size() > 1;
  }

  private final class Acceptor {
    private int promised;
    private Vote lastVote = new Vote(0, "");

    void onStart(Leader leader) {
      if (leader.round > promised) {
        promised = leader.round;
        Vote reported = lastVote;
        network.execute(() -> leader.onJoin(this, reported));
      }
    }

    void onPropose(Leader leader, String value) {
      // The planted fault: it votes in a round that it has promised to ignore.
      if (leader.round >= promised || breaksPromises) {
        promised = Math.max(promised, leader.round);
        lastVote = new Vote(leader.round, value);
        network.execute(() -> leader.onVote(this, value));
      }
    }
  }

  private final class Leader {
    private final int round;
    private final Set<Acceptor> joined = new HashSet<>();
    private final Set<Acceptor> voted = new HashSet<>();
    private Vote highest;

    Leader(int round, String wish) {
      this.round = round;
      highest = new Vote(0, wish);
    }

    void onJoin(Acceptor from, Vote reported) {
      highest = reported.round() > highest.round() ? reported : highest;
      if (joined.add(from) && joined.size() == QUORUM) {
        String value = highest.value();
        points.add(instance, round, value, highest.round());
        acceptors.forEach(acceptor -> network.execute(() -> acceptor.onPropose(this, value)));
      }
    }

    void onVote(Acceptor from, String value) {
      if (voted.add(from) && voted.size() == QUORUM) {
        points.commit(instance, round);
        decided.add(value);
      }
    }
  }
}
