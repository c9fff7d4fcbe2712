package dev.lintrace.agent.packaged;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.recorder.format.IdEquality;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import dev.lintrace.recorder.read.TraceValue;
import dev.lintrace.recorder.read.TraceVisitor;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * A small trace as text. An opaque value reads {@code Point#2}, numbered within its receiver, with
 * {@code ~} if it is known by identity only and {@code ?} if it is unreliable.
 */
final class TracedRun implements TraceVisitor {
  /** One call. Its texts are put off until the catalog is known. */
  final class Call {
    final long object;
    final long timestamp;
    long endTimestamp = -1;
    private final int site;
    private final List<Supplier<String>> parts = new ArrayList<>();

    private Call(long object, long timestamp, int site) {
      this.object = object;
      this.timestamp = timestamp;
      this.site = site;
    }

    TraceCatalog.SiteDef site() {
      return catalog().site(site);
    }

    @Override
    public String toString() {
      return parts.stream().map(Supplier::get).collect(joining(" "));
    }
  }

  private final List<Call> calls = new ArrayList<>();
  private final Map<Integer, Deque<Call>> open = new HashMap<>();
  private final Map<Long, Integer> classes = new TreeMap<>();
  private final Map<Long, Supplier<String>> constructions = new HashMap<>();
  private final Map<Long, List<Long>> valueIds = new HashMap<>();
  private TraceSummary summary;

  static TracedRun read(Path out) throws TraceException {
    List<Path> folders = TraceReader.find(out);
    assertThat(folders).hasSize(1);
    TracedRun trace = new TracedRun();
    trace.summary = TraceReader.read(folders.get(0), trace);
    return trace;
  }

  TraceSummary summary() {
    return summary;
  }

  List<Call> calls() {
    return calls;
  }

  /** Each object's class, and its constructor's arguments if they were recorded. */
  List<String> objects() {
    return classes.keySet().stream()
        .map(id -> className(classes.get(id)) + constructions.getOrDefault(id, () -> "").get())
        .toList();
  }

  List<List<String>> notes(NoteKind kind) {
    return catalog().notes(kind).stream().map(TraceCatalog.Note::texts).toList();
  }

  @Override
  public void object(int thread, long object, int classId) {
    assertThat(classes.put(object, classId)).as("an earlier object with this id").isNull();
  }

  @Override
  public void constructed(int thread, long object, int constructor, List<Object> args) {
    assertThat(constructions.put(object, () -> "(" + texts(object, args) + ")")).isNull();
  }

  @Override
  public void call(
      int thread, long object, long timestamp, int method, int site, List<Object> args) {
    Call call = new Call(object, timestamp, site);
    call.parts.add(() -> catalog().method(method).name() + "(" + texts(object, args) + ")");
    calls.add(call);
    open.computeIfAbsent(thread, unused -> new ArrayDeque<>()).push(call);
  }

  @Override
  public void returned(int thread, long object, long timestamp, Object result) {
    end(thread, object, timestamp).parts.add(() -> text(object, result));
  }

  @Override
  public void returnedVoid(int thread, long object, long timestamp) {
    end(thread, object, timestamp).parts.add(() -> "void");
  }

  @Override
  public void threw(int thread, long object, long timestamp, int exceptionClass) {
    end(thread, object, timestamp).parts.add(() -> "!" + className(exceptionClass));
  }

  @Override
  public void callback(int thread, long object, List<Object> given, Object result) {
    addCallback(thread, object, given, () -> text(object, result));
  }

  @Override
  public void callbackThrew(int thread, long object, List<Object> given, int exceptionClass) {
    addCallback(thread, object, given, () -> "!" + className(exceptionClass));
  }

  private void addCallback(int thread, long object, List<Object> given, Supplier<String> result) {
    open.get(thread).peek().parts.add(() -> "{" + texts(object, given) + ": " + result.get() + "}");
  }

  private Call end(int thread, long object, long timestamp) {
    Call call = open.get(thread).pop();
    assertThat(call.object).isEqualTo(object);
    call.endTimestamp = timestamp;
    return call;
  }

  private String texts(long object, List<?> values) {
    return values.stream().map(value -> text(object, value)).collect(joining(", "));
  }

  private String text(long object, Object value) {
    if (value instanceof TraceValue.OpaqueRef opaque) {
      return opaque(object, opaque);
    } else if (value instanceof TraceValue.EnumRef constant) {
      return catalog().enumConstant(constant.constant()).name();
    } else if (value instanceof TraceValue.Snapshot snapshot) {
      return (snapshot.ownOrder() ? "sorted" : "") + text(object, snapshot.elements());
    } else if (value instanceof List<?> list) {
      return "[" + texts(object, list) + "]";
    } else if (value instanceof Long || value instanceof Float || value instanceof Byte) {
      return value + value.getClass().getSimpleName().substring(0, 1);
    }
    return value instanceof Character ? "'" + value + "'" : String.valueOf(value);
  }

  private String opaque(long object, TraceValue.OpaqueRef value) {
    if (catalog().classDef(value.classId()).name().contains("$$Lambda")) {
      return "fn";
    }
    List<Long> ids = valueIds.computeIfAbsent(object, unused -> new ArrayList<>());
    if (!ids.contains(value.id())) {
      ids.add(value.id());
    }
    String text = className(value.classId()) + "#" + (ids.indexOf(value.id()) + 1);
    if (value.idEquality() == IdEquality.UNRELIABLE || catalog().isUnreliable(value.id())) {
      return text + "?";
    }
    return value.idEquality() == IdEquality.IDENTITY_ONLY ? text + "~" : text;
  }

  private String className(int id) {
    return catalog().classDef(id).name().replaceAll(".*[.$]", "");
  }

  private TraceCatalog catalog() {
    return summary.catalog();
  }
}
