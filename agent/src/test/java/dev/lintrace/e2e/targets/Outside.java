package dev.lintrace.e2e.targets;

/** No kin of a traced class, so only {@code within} weaves it. */
final class Outside {
  private Outside() {}

  static void addOne(int[] counter) {
    counter[0]++;
  }
}
