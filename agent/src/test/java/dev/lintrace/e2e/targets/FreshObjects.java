package dev.lintrace.e2e.targets;

import java.util.concurrent.ConcurrentLinkedQueue;

/** Puts a fresh kilobyte into a fresh queue, round after round. */
public final class FreshObjects {
  public static final int ROUNDS = 1_000_000;

  public static void main(String[] args) {
    for (int round = 0; round < ROUNDS; round++) {
      new ConcurrentLinkedQueue<byte[]>().offer(new byte[1024]);
    }
  }
}
