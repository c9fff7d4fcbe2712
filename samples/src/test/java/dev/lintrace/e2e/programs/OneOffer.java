package dev.lintrace.e2e.programs;

import java.util.concurrent.ConcurrentLinkedQueue;

/** Makes one call and says so; then exits with the given status, or waits for good. */
public final class OneOffer {
  private OneOffer() {}

  public static void main(String[] args) throws InterruptedException {
    new ConcurrentLinkedQueue<Integer>().offer(1);
    System.out.println("offered");
    if (args[0].equals("wait")) {
      Thread.currentThread().join();
    }
    System.exit(Integer.parseInt(args[0]));
  }
}
