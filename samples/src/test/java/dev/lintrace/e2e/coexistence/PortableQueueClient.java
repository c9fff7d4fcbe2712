package dev.lintrace.e2e.coexistence;

import java.util.Queue;

/** Uses one queue. */
public final class PortableQueueClient {
  public static final int CALLS = 3;

  private PortableQueueClient() {}

  public static void main(String[] args) {
    use(new PortableQueue());
  }

  static void use(Queue<String> queue) {
    expect(true, queue.offer("a"));
    expect("a", queue.poll());
    expect(null, queue.poll());
  }

  static void expect(Object expected, Object actual) {
    if (expected == null ? actual != null : !expected.equals(actual)) {
      throw new AssertionError(actual + " instead of " + expected);
    }
  }
}
