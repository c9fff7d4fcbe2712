package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chrome trace events: a track for each thread, and a slice for each call. Stamps order the calls
 * of one object only, so objects follow one another, and a stamp's rank stands for its time. Two
 * slices overlap exactly when their calls did.
 */
final class PerfettoExport implements ExportFormat.ObjectWriter {
  private static final int PROCESS = 1;

  /** Two JVMs may give one id to different threads. */
  private record Caller(long id, @Nullable String name) {}

  private static final class Track {
    final int id;
    long freeFrom;

    Track(int id) {
      this.id = id;
    }
  }

  private final Writer out;
  private final Map<Caller, List<Track>> tracks = new HashMap<>();
  private @Nullable Track objects;
  private boolean begun;
  private int lastTrack = PROCESS;
  private long now;

  PerfettoExport(Writer out) {
    this.out = out;
  }

  @Override
  public void write(LoadedObject object, @Nullable String name, Map<String, @Nullable Object> about)
      throws IOException {
    History history = object.history().history();
    long[] stamps = stamps(history);
    long length = 2L * Math.max(1, stamps.length);
    objectSlice(object, name, length);
    int[] rows = IntStream.range(0, history.size()).toArray();
    IntArrays.stableSort(rows, (a, b) -> Long.compare(history.start(a), history.start(b)));
    for (int row : rows) {
      Operation call = history.get(row);
      long from = now + 2L * Arrays.binarySearch(stamps, call.start());
      long to = now + 2L * Arrays.binarySearch(stamps, call.end()) + 1;
      Track track =
          freeTrack(new Caller(call.thread(), object.threadNames().of(call.thread())), from);
      track.freeFrom = to;
      slice(call.name(), track, from, to, details(call));
    }
    now += length;
  }

  @Override
  public void finish() throws IOException {
    begin();
    out.write("]}\n");
  }

  private static long[] stamps(History history) {
    long[] all = new long[2 * history.size()];
    Arrays.setAll(all, i -> i % 2 == 0 ? history.start(i / 2) : history.end(i / 2));
    Arrays.sort(all);
    return IntStream.range(0, all.length)
        .filter(i -> i == 0 || all[i] != all[i - 1])
        .mapToLong(i -> all[i])
        .toArray();
  }

  private void objectSlice(LoadedObject object, @Nullable String name, long length)
      throws IOException {
    if (objects == null) {
      objects = newTrack("objects");
    }
    ObjectHistory objectHistory = object.history();
    Map<String, String> details = new LinkedHashMap<>();
    if (objectHistory.type() != null) {
      details.put("class", objectHistory.type().name());
    }
    if (object.damage() != null) {
      details.put("flaw", object.damage());
    }
    slice(name == null ? "the history" : name, objects, now, now + length - 1, details);
  }

  /** Viewers drop slices that cross, so a thread whose calls overlap gets a further track. */
  private Track freeTrack(Caller caller, long from) throws IOException {
    List<Track> own = tracks.computeIfAbsent(caller, absent -> new ArrayList<>(1));
    for (Track track : own) {
      if (track.freeFrom <= from) {
        return track;
      }
    }
    String name = (caller.name() == null ? "thread" : caller.name()) + " #" + caller.id();
    Track track = newTrack(own.isEmpty() ? name : name + " (" + (own.size() + 1) + ")");
    own.add(track);
    return track;
  }

  private static Map<String, String> details(Operation call) {
    Map<String, String> details = new LinkedHashMap<>();
    details.put("args", Values.show(call.args()));
    if (call.outcome() instanceof Outcome.Returned returned) {
      details.put("result", Values.show(returned.value()));
    } else if (call.outcome() instanceof Outcome.Threw threw) {
      details.put("exception", threw.exception());
    }
    details.put("call", Long.toString(call.start()));
    details.put("return", call.isPending() ? "never" : Long.toString(call.end()));
    if (call.site() != null) {
      details.put("site", call.site().toString());
    }
    return details;
  }

  private Track newTrack(String name) throws IOException {
    Track track = new Track(++lastTrack);
    emit(event("M", "thread_name", track.id, Map.of("name", name)));
    return track;
  }

  private void slice(String name, Track track, long from, long to, Map<String, String> details)
      throws IOException {
    Map<String, @Nullable Object> event = event("X", name, track.id, details);
    event.put("ts", from);
    event.put("dur", to - from);
    emit(event);
  }

  private static Map<String, @Nullable Object> event(
      String phase, String name, int track, Map<String, String> details) {
    Map<String, String> shown = new LinkedHashMap<>();
    details.forEach((key, text) -> shown.put(key, PrintableText.of(text)));
    Map<String, @Nullable Object> event = new LinkedHashMap<>();
    event.put("ph", phase);
    event.put("name", PrintableText.of(name));
    event.put("pid", PROCESS);
    event.put("tid", track);
    event.put("args", shown);
    return event;
  }

  private void emit(Map<String, @Nullable Object> event) throws IOException {
    begin();
    out.write(',');
    ValueNotation.JSON.writeLine(event, out);
  }

  /** Not before the first event, so that an input that is refused leaves no output. */
  private void begin() throws IOException {
    if (!begun) {
      begun = true;
      out.write("{\"traceEvents\": [\n");
      ValueNotation.JSON.writeLine(
          event("M", "process_name", PROCESS, Map.of("name", "Lintrace")), out);
    }
  }
}
