package dev.lintrace.checker.result.value;

import java.util.List;
import java.util.SortedMap;

/**
 * What one JVM's trace holds.
 *
 * @param facts about the recording, such as the agent's options, in the order to show them
 * @param threads how many made a call
 * @param accesses how many memory accesses it holds
 * @param diagnostics what went wrong in the recording, or with the trace since
 */
public record TraceInfo(
    String path,
    boolean complete,
    List<Fact> facts,
    long threads,
    long accesses,
    List<ClassCalls> classes,
    List<String> diagnostics) {

  /** One named fact. */
  public record Fact(String name, String value) {}

  /** The objects of one class that were called, and how often each method was. */
  public record ClassCalls(String className, long objects, SortedMap<String, Long> calls) {}
}
