package dev.lintrace.e2e.company;

import java.util.Queue;

/** Uses one shelf. */
public final class Shelves {
  public static final int CALLS = 3;

  private Shelves() {}

  public static void main(String[] args) {
    use(new Shelf());
  }

  static void use(Queue<String> shelf) {
    expect(true, shelf.offer("a"));
    expect("a", shelf.poll());
    expect(null, shelf.poll());
  }

  static void expect(Object expected, Object actual) {
    if (expected == null ? actual != null : !expected.equals(actual)) {
      throw new AssertionError(actual + " instead of " + expected);
    }
  }
}
