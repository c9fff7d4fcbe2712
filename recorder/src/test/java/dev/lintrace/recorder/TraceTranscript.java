package dev.lintrace.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import dev.lintrace.recorder.read.TraceVisitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All that a pass over a trace gave, by thread. */
final class TraceTranscript implements TraceVisitor {
  private final Map<Integer, List<List<Object>>> threads = new HashMap<>();
  TraceSummary summary;

  static TraceTranscript of(Path folder) throws TraceException {
    TraceTranscript transcript = new TraceTranscript();
    transcript.summary = TraceReader.read(folder, transcript);
    return transcript;
  }

  static TraceTranscript ofOnlyTraceIn(Path out) throws TraceException {
    List<Path> traces = TraceReader.find(out);
    assertThat(traces).hasSize(1);
    return of(traces.get(0));
  }

  static List<Object> event(Object... fields) {
    return Arrays.asList(fields);
  }

  List<List<Object>> events(int thread) {
    return threads.computeIfAbsent(thread, key -> new ArrayList<>());
  }

  /**
   * Asserts that each thread holds the start of its {@link EventScript}, and counts events by seed.
   */
  Map<Integer, Integer> scriptedPrefixes() {
    Map<Integer, Integer> counts = new TreeMap<>();
    threads.forEach(
        (thread, events) -> {
          int seed = Integer.parseInt(summary.catalog().threadName(thread));
          assertThat(events).isEqualTo(EventScript.expected(seed, events.size()));
          counts.put(seed, events.size());
        });
    return counts;
  }

  @Override
  public void access(
      int thread, AccessCode kind, long timestamp, long owner, int slot, int count, int place) {
    events(thread).add(event(kind, timestamp, owner, slot, count, place));
  }

  @Override
  public void object(int thread, long object, int classId) {
    events(thread).add(event("object", object, classId));
  }

  @Override
  public void constructed(int thread, long object, int constructor, List<Object> args) {
    events(thread).add(event("constructed", object, constructor, args));
  }

  @Override
  public void call(
      int thread, long object, long timestamp, int method, int site, List<Object> args) {
    events(thread).add(event("call", object, timestamp, method, site, args));
  }

  @Override
  public void returned(int thread, long object, long timestamp, Object result) {
    events(thread).add(event("returned", object, timestamp, result));
  }

  @Override
  public void returnedVoid(int thread, long object, long timestamp) {
    events(thread).add(event("returnedVoid", object, timestamp));
  }

  @Override
  public void threw(int thread, long object, long timestamp, int exceptionClass) {
    events(thread).add(event("threw", object, timestamp, exceptionClass));
  }

  @Override
  public void callback(int thread, long object, List<Object> given, Object result) {
    events(thread).add(event("callback", object, given, result));
  }

  @Override
  public void callbackThrew(int thread, long object, List<Object> given, int exceptionClass) {
    events(thread).add(event("callbackThrew", object, given, exceptionClass));
  }
}
