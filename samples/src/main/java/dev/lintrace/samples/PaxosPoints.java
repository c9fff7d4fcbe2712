package dev.lintrace.samples;

/** The two points of a Paxos round that matter to agreement. Calling them only marks the moment. */
public final class PaxosPoints {
  /** A quorum has joined, and the leader proposes the value of {@code parentRound}, or its own. */
  public void add(int instance, int round, String value, int parentRound) {}

  /** A quorum has voted, and the leader decides. */
  public void commit(int instance, int round) {}
}
