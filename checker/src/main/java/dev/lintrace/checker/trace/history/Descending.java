package dev.lintrace.checker.trace.history;

/** A number of a priority queue that polls the greatest first: the greater comes first in order. */
public record Descending(long number) implements Comparable<Descending> {
  @Override
  public int compareTo(Descending other) {
    return Long.compare(other.number, number);
  }

  @Override
  public String toString() {
    return Long.toString(number);
  }
}
