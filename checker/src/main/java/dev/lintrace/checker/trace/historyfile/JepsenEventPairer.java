package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.text.MalformedTextException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pairs Jepsen's invocations with their completions. The order of the events is their time. */
final class JepsenEventPairer {
  enum Dialect {
    /** A failed call did not happen, and a read of nil tells nothing. */
    KNOSSOS,
    /** A failed cas found another value, and a read of nil found none. */
    TEXT_LOG
  }

  /** The keys of JSON Lines that an invocation may bring, as those of an export do. */
  private static final List<String> CARRIED =
      List.of("object", "thread", "threadName", "site", "descriptor", "boxes", "callbacks");

  /** How many events may wait for a read or a cas to show whether values are tuples. */
  private static final int LONGEST_WAIT = 10_000;

  private record Invocation(FileEntry event, long time) {}

  private final HistoryCollector collector;
  private final CallEntryReader calls;
  private final Dialect dialect;
  private final Map<Object, Invocation> open = new LinkedHashMap<>();
  private @Nullable List<FileEntry> waiting = new ArrayList<>();

  /** Whether each value is {@code [object value]}, as {@code jepsen.independent} writes them. */
  private boolean tuples;

  private long time;

  JepsenEventPairer(HistoryCollector collector, Dialect dialect) {
    this.collector = collector;
    this.calls = new CallEntryReader(collector);
    this.dialect = dialect;
  }

  void add(FileEntry event) throws MalformedTextException {
    if ("nemesis".equals(event.get("process"))) {
      return;
    }
    if (waiting == null) {
      pair(event);
      return;
    }
    waiting.add(event);
    boolean read = "read".equals(event.get("f"));
    if (read || "cas".equals(event.get("f")) || waiting.size() == LONGEST_WAIT) {
      tuples =
          !event.has("args")
              && event.get("value") instanceof List<?> pair
              && pair.size() == 2
              && !(pair.get(0) instanceof List)
              && (read
                  ? pair.get(1) == null
                  : "cas".equals(event.get("f")) && pair.get(1) instanceof List);
      stopWaiting();
    }
  }

  void finish() throws MalformedTextException {
    stopWaiting();
    for (Invocation invocation : open.values()) {
      record(invocation, null);
    }
  }

  private void stopWaiting() throws MalformedTextException {
    List<FileEntry> events = waiting == null ? List.of() : waiting;
    waiting = null;
    for (FileEntry event : events) {
      pair(event);
    }
  }

  private void pair(FileEntry event) throws MalformedTextException {
    if (event.get("about") != null) {
      Map<String, @Nullable Object> about = new HashMap<>();
      about.put("object", event.get("object"));
      about.put("about", event.get("about"));
      calls.read(new FileEntry(about, event.line()));
      if (!event.has("type")) {
        return;
      }
    }
    Object process = event.required("process");
    String type = event.text("type");
    time++;
    switch (type) {
      case "invoke" -> {
        Invocation unanswered = open.put(process, new Invocation(event, time));
        if (unanswered != null) {
          record(unanswered, null);
        }
      }
      case "ok", "fail", "info" -> complete(open.remove(process), event, type);
      default -> throw event.mistyped("type", ":invoke, :ok, :fail or :info");
    }
  }

  private void complete(@Nullable Invocation invocation, FileEntry event, String type)
      throws MalformedTextException {
    if (invocation == null) {
      if (type.equals("info")) {
        return;
      }
      throw event.malformed(
          "process "
              + MalformedTextException.quote(event.get("process"))
              + " completes no invocation");
    }
    FileEntry invoked = invocation.event();
    String f = invoked.text("f");
    if (!f.equals(event.get("f"))) {
      throw event.mistyped("f", MalformedTextException.quote(f) + " as on line " + invoked.line());
    }
    if (type.equals("info")) {
      record(invocation, null);
    } else if (type.equals("ok") || event.has("result") || isFailedComparison(event)) {
      record(invocation, event);
    }
  }

  /** A cas that failed with an error may never have compared anything. */
  private boolean isFailedComparison(FileEntry failure) {
    return dialect == Dialect.TEXT_LOG
        && "cas".equals(failure.get("f"))
        && failure.get("value") instanceof List
        && !failure.has("error");
  }

  private void record(Invocation invocation, @Nullable FileEntry completion)
      throws MalformedTextException {
    FileEntry invoked = invocation.event();
    if (dialect == Dialect.TEXT_LOG) {
      recordPlain(invocation, completion);
      return;
    }
    Map<String, @Nullable Object> call = new HashMap<>();
    call.put("thread", invoked.get("process"));
    for (String key : CARRIED) {
      if (invoked.has(key)) {
        call.put(key, invoked.get(key));
      }
    }
    if (tuples) {
      call.put("object", tuple(invoked).get(0));
    }
    call.put("op", invoked.text("f"));
    call.put("args", invoked.has("args") ? invoked.get("args") : args(invoked));
    call.put("call", invocation.time());
    if (completion != null) {
      call.put("return", time);
      call.put("exception", completion.get("exception"));
      if (outcome(invoked, completion) instanceof Outcome.Returned returned) {
        call.put("result", returned.value());
      }
    }
    calls.read(new FileEntry(call, invoked.line()));
  }

  /** A line of a log has none of the keys that a {@link CallEntryReader} would look for. */
  private void recordPlain(Invocation invocation, @Nullable FileEntry completion)
      throws MalformedTextException {
    FileEntry invoked = invocation.event();
    HistoryCollector.FileObject object = collector.object(tuples ? tuple(invoked).get(0) : null);
    Operation call =
        Operation.of(
            collector.thread(invoked.required("process"), null),
            invoked.text("f"),
            args(invoked),
            completion == null ? Outcome.PENDING : outcome(invoked, completion),
            invocation.time(),
            completion == null ? Operation.NEVER : time);
    collector.add(object, call, invoked.line());
  }

  private List<@Nullable Object> args(FileEntry invoked) throws MalformedTextException {
    boolean keyed = invoked.has("key");
    List<@Nullable Object> args = JepsenValues.args(invoked.text("f"), value(invoked), keyed);
    if (keyed) {
      args.add(0, invoked.get("key"));
    }
    return args;
  }

  private Outcome outcome(FileEntry invoked, FileEntry completion) throws MalformedTextException {
    String f = invoked.text("f");
    if (completion.has("result")) {
      return new Outcome.Returned(completion.get("result"));
    }
    if (Boolean.TRUE.equals(completion.get("void"))) {
      return Outcome.DONE;
    }
    if ("fail".equals(completion.get("type"))) {
      return new Outcome.Returned(false);
    }
    if (dialect == Dialect.TEXT_LOG && f.equals("read")) {
      return new Outcome.Returned(value(completion));
    }
    return completion.has("value") || f.equals("cas")
        ? JepsenValues.outcome(f, value(invoked), value(completion))
        : Outcome.DONE;
  }

  private @Nullable Object value(FileEntry event) throws MalformedTextException {
    return tuples ? tuple(event).get(1) : event.get("value");
  }

  private static List<?> tuple(FileEntry event) throws MalformedTextException {
    if (event.get("value") instanceof List<?> pair && pair.size() == 2) {
      return pair;
    }
    throw event.mistyped("value", "[key value], as in the first read or cas");
  }
}
