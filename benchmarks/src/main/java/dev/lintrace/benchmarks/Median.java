package dev.lintrace.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** The middle one of some measurements. */
final class Median {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
    values.sort(null);
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  double get() {
    return values.get(values.size() / 2);
  }
}
