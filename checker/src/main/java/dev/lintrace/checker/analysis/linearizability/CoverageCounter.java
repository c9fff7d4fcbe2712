package dev.lintrace.checker.analysis.linearizability;

import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.result.ClassCoverage;
import java.io.Serializable;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Counts the objects and calls of one class that were checked against one model. */
public final class CoverageCounter implements Serializable {
  private static final long serialVersionUID = 1;

  private final SortedMap<String, Long> leftOut = new TreeMap<>();
  private final SortedSet<String> methods = new TreeSet<>();
  long objects;
  private long checked;
  private long overlapping;

  public void add(ObjectDecision decision) {
    add(1, decision.checked(), decision.overlapping(), decision.leftOut());
    methods.addAll(decision.methods());
  }

  void addAll(CoverageCounter other) {
    add(other.objects, other.checked, other.overlapping, other.leftOut);
    methods.addAll(other.methods);
  }

  private void add(long objects, long checked, long overlapping, Map<String, Long> leftOut) {
    this.objects += objects;
    this.checked += checked;
    this.overlapping += overlapping;
    leftOut.forEach((method, count) -> this.leftOut.merge(method, count, Long::sum));
  }

  public ClassCoverage coverage(@Nullable String className, String model) {
    return new ClassCoverage(className, model, methods, objects, checked, overlapping, leftOut);
  }
}
