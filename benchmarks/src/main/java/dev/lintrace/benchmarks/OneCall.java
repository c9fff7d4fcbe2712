package dev.lintrace.benchmarks;

/** The program of {@link AgentStart}. It prints when its one traced call was made. */
public final class OneCall {
  static final class Clock {
    private long last;

    long read() {
      last = System.currentTimeMillis();
      return last;
    }
  }

  private OneCall() {}

  public static void main(String[] args) {
    System.out.println(new Clock().read());
  }
}
