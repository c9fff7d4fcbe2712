package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.historyfile.CallEntryWriter;
import dev.lintrace.checker.trace.historyfile.JepsenValues;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Jepsen's events, one a line, in the order of time. Where {@code :value} alone would be read back
 * as something else, further keys say what is meant.
 */
final class EdnExport implements ExportFormat.ObjectWriter {
  private final Writer out;

  EdnExport(Writer out) {
    this.out = out;
  }

  @Override
  public void write(LoadedObject object, @Nullable String name, Map<String, @Nullable Object> about)
      throws IOException {
    History history = object.history().history();
    Map<String, @Nullable Object> shared = new LinkedHashMap<>();
    if (name != null) {
      shared.put("object", name);
    }
    Map<String, @Nullable Object> first = new LinkedHashMap<>(shared);
    if (!about.isEmpty()) {
      first.put("about", about);
    }
    if (history.isEmpty()) {
      ValueNotation.EDN.writeLine(first, out);
    }
    int[] events = eventsInOrder(history);
    Map<Integer, Long> processOfRow = new HashMap<>();
    Set<Long> busy = new HashSet<>();
    long spare = history.stream().mapToLong(Operation::thread).max().orElse(0);
    for (int i = 0; i < events.length; i++) {
      int row = events[i] / 2;
      Operation call = history.get(row);
      Map<String, @Nullable Object> entry =
          CallEntryWriter.entry(call, object.threadNames().of(call.thread()));
      Map<String, @Nullable Object> event;
      if (events[i] % 2 == 0) {
        // A process has one call open at a time, which a thread's stamps need not show.
        long process = call.thread();
        while (!busy.add(process)) {
          process = ++spare;
        }
        processOfRow.put(row, process);
        event = invocation(process, call, entry);
      } else {
        long process = Objects.requireNonNull(processOfRow.remove(row));
        busy.remove(process);
        event = completion(process, call, entry);
      }
      event.putAll(i == 0 ? first : shared);
      ValueNotation.EDN.writeLine(event, out);
    }
  }

  /** Twice the row for a call, and one more for its return. At equal stamps, calls go first. */
  private static int[] eventsInOrder(History history) {
    int[] events = IntStream.range(0, 2 * history.size()).toArray();
    IntArrays.mergeSort(
        events,
        (a, b) -> {
          int byTime = Long.compare(time(history, a), time(history, b));
          return byTime != 0 ? byTime : a % 2 - b % 2;
        });
    return events;
  }

  private static long time(History history, int event) {
    return event % 2 == 0 ? history.start(event / 2) : history.end(event / 2);
  }

  private static Map<String, @Nullable Object> invocation(
      long process, Operation call, Map<String, @Nullable Object> entry) {
    Object value = invokedValue(entry);
    Map<String, @Nullable Object> event = event(process, "invoke", call, value);
    boolean likeATuple =
        value instanceof List<?> list && list.stream().anyMatch(List.class::isInstance);
    if (!JepsenValues.args(call.name(), value, false).equals(entry.get("args"))
        || (likeATuple && call.name().equals("cas"))) {
      event.put("args", entry.get("args"));
    }
    if (process != call.thread()) {
      event.put("thread", call.thread());
    }
    for (String key : List.of("callbacks", "threadName", "site", "descriptor", "boxes")) {
      if (entry.containsKey(key)) {
        event.put(key, entry.get(key));
      }
    }
    return event;
  }

  private static Map<String, @Nullable Object> completion(
      long process, Operation call, Map<String, @Nullable Object> entry) {
    Object invoked = invokedValue(entry);
    if (call.isPending()) {
      return event(process, "info", call, invoked);
    }
    boolean answered = entry.containsKey("result");
    Object result = entry.get("result");
    boolean cas = call.name().equals("cas");
    boolean failed = cas && Boolean.FALSE.equals(result);
    Object value = answered && !cas && !call.name().equals("write") ? result : invoked;
    Map<String, @Nullable Object> event = event(process, failed ? "fail" : "ok", call, value);
    Outcome meant = answered ? new Outcome.Returned(result) : Outcome.DONE;
    if (entry.containsKey("exception")) {
      event.put("exception", entry.get("exception"));
    } else if (!JepsenValues.outcome(call.name(), invoked, value).equals(meant)) {
      event.put(answered ? "result" : "void", answered ? result : true);
    }
    return event;
  }

  private static @Nullable Object invokedValue(Map<String, @Nullable Object> entry) {
    List<?> args = (List<?>) Objects.requireNonNull(entry.get("args"));
    return args.isEmpty() ? null : args.size() == 1 ? args.get(0) : args;
  }

  private static Map<String, @Nullable Object> event(
      long process, String type, Operation call, @Nullable Object value) {
    Map<String, @Nullable Object> event = new LinkedHashMap<>();
    event.put("process", process);
    event.put("type", new ValueNotation.Name(type));
    event.put("f", new ValueNotation.Name(call.name()));
    event.put("value", value);
    return event;
  }
}
