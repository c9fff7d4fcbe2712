package dev.lintrace.samples;

/**
 * Which methods of a set hold their lock for too short a time.
 *
 * <p>Each method locks twice: around its check and its write, and again around the write alone. A
 * narrowed method is given an outer lock that no one shares, and so checks without protection.
 */
enum Narrowing {
  NONE,
  ADD,
  REMOVE,
  BOTH;

  Object inAdd(Object lock) {
    return this == ADD || this == BOTH ? new Object() : lock;
  }

  Object inRemove(Object lock) {
    return this == REMOVE || this == BOTH ? new Object() : lock;
  }
}
