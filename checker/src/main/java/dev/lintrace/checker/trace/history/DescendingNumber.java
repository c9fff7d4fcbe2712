package dev.lintrace.checker.trace.history;

import java.io.Serializable;

/** A number of a priority queue that polls the greatest first: the greater comes first in order. */
public record DescendingNumber(long number) implements Comparable<DescendingNumber>, Serializable {
  @Override
  public int compareTo(DescendingNumber other) {
    return Long.compare(other.number, number);
  }

  @Override
  public String toString() {
    return Long.toString(number);
  }
}
