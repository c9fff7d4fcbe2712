package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import dev.lintrace.checker.trace.historyfile.ModelResolver.Example;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects what one file says: its objects, their calls, and what is worth a warning. */
final class HistoryCollector {
  private static final int MOST_WARNINGS = 5;

  /** One object. What the file does not say of it is null. */
  static final class FileObject {
    final String name;
    final History history = new History();
    @Nullable String model;
    @Nullable TracedClass type;
    @Nullable ObjectOrigin origin;
    @Nullable String damage;

    /** Where the file says it. */
    long line;

    private FileObject(String name) {
      this.name = name;
    }
  }

  private record Kind(@Nullable String model, Method method, int arity, long types) {
    // A record's own equals and hashCode are slow until the JIT has compiled them.
    @Override
    public boolean equals(Object other) {
      return other instanceof Kind kind
          && types == kind.types
          && arity == kind.arity
          && method.equals(kind.method)
          && Objects.equals(model, kind.model);
    }

    @Override
    public int hashCode() {
      return 31 * method.hashCode() + Long.hashCode(types);
    }
  }

  private final ModelResolver models;
  private final Map<@Nullable Object, FileObject> objects = new LinkedHashMap<>();
  private final Map<Kind, Example> examples = new LinkedHashMap<>();
  private final Map<Object, Long> namedThreads = new HashMap<>();
  private final Map<Long, String> threadNames = new HashMap<>();
  private final Map<String, Long> warnings = new LinkedHashMap<>();
  private boolean descending;

  HistoryCollector(ModelResolver models) {
    this.models = models;
  }

  boolean isBuiltInModel(String name) {
    return models.isBuiltIn(name);
  }

  /** The object of this name; null names the file's only one. */
  FileObject object(@Nullable Object name) {
    FileObject object = objects.get(name);
    if (object == null) {
      object = new FileObject(name == null ? HistoryFiles.UNNAMED : name.toString());
      objects.put(name, object);
    }
    return object;
  }

  void add(FileObject object, Operation call, long line) {
    object.history.add(call);
    if (object.type == null && !call.method().isRecorded()) {
      long types = call.outcome() instanceof Outcome.Returned it ? type(it.value()) : 0;
      for (Object arg : call.args()) {
        types = types * 8 + type(arg);
      }
      Kind kind = new Kind(object.model, call.method(), call.args().size(), types);
      if (!examples.containsKey(kind)) {
        examples.put(kind, new Example(call, line));
      }
    }
  }

  /** The number of a thread that the file gives by a number or by a name. */
  long thread(Object given, @Nullable String name) {
    if (!CanonicalNumbers.isWhole(given)) {
      return namedThreads.computeIfAbsent(given, this::nameThread);
    }
    long number = ((Number) given).longValue();
    if (name != null) {
      threadNames.putIfAbsent(number, name);
    }
    return number;
  }

  void warn(String warning, long line) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.putIfAbsent(warning, line);
    }
  }

  /**
   * Says that the file's numbers are {@link DescendingNumber}s, as initial contents must then be
   * too.
   */
  void descend() {
    descending = true;
  }

  boolean descends() {
    return descending;
  }

  List<FileObject> objects() {
    return List.copyOf(objects.values());
  }

  /** Of the objects for which the file declares this model, or none. */
  List<Example> examples(@Nullable String model) {
    return examples.entrySet().stream()
        .filter(example -> Objects.equals(example.getKey().model(), model))
        .map(Map.Entry::getValue)
        .toList();
  }

  LoadedObject.ThreadNames threadNames() {
    return threadNames::get;
  }

  List<String> warnings() {
    return warnings.entrySet().stream()
        .map(warning -> "line " + warning.getValue() + ": " + warning.getKey())
        .toList();
  }

  private long nameThread(Object name) {
    long number = namedThreads.size() + 1L;
    threadNames.put(number, name.toString());
    return number;
  }

  private static int type(@Nullable Object value) {
    if (value == null) {
      return 1;
    }
    if (value instanceof Number) {
      return CanonicalNumbers.isWhole(value) ? 2 : 3;
    }
    if (value instanceof Boolean) {
      return 4;
    }
    return value instanceof String ? 5 : value instanceof List ? 6 : 7;
  }
}
