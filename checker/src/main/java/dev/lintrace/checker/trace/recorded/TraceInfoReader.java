package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.StopReason;
import dev.lintrace.checker.result.value.TraceInfo;
import dev.lintrace.checker.result.value.TraceInfo.ClassCalls;
import dev.lintrace.checker.result.value.TraceInfo.Fact;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.recorded.ObjectBuckets.Bucket;
import dev.lintrace.checker.trace.recorded.TraceFolders.Folder;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import dev.lintrace.recorder.read.TraceVisitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts what a trace holds, by class and method. */
public final class TraceInfoReader {

  private final TraceCatalog catalog;
  private final Set<Integer> threads = new HashSet<>();
  private final Map<String, Long> objects = new HashMap<>();
  private final SortedMap<String, SortedMap<String, Long>> calls = new TreeMap<>();

  private TraceInfoReader(TraceCatalog catalog) {
    this.catalog = catalog;
  }

  /** One entry for each trace of a folder or zip. */
  public static List<TraceInfo> of(Path input) throws BadInputException {
    return TraceFolders.open(
        input,
        folders -> {
          List<TraceInfo> traces = new ArrayList<>();
          for (Folder folder : folders) {
            traces.add(of(folder));
          }
          return traces;
        });
  }

  private static TraceInfo of(Folder folder) throws BadInputException {
    String path = folder.archive() + folder.path();
    try (BlockStore store = BlockStore.within(Budget.unlimited())) {
      ObjectBuckets buckets = new ObjectBuckets(store, Budget.unlimited());
      TraceSummary trace = TraceReader.read(folder.path(), buckets);
      TraceInfoReader reader = new TraceInfoReader(trace.catalog());
      List<Bucket> called = buckets.finish();
      called.forEach(reader::count);
      TraceDiagnostics diagnostics = new TraceDiagnostics();
      diagnostics.add(folder, trace, called.stream().mapToLong(Bucket::calls).sum());
      long accesses = buckets.accesses() + buckets.accessesWithValues();
      return reader.info(path, trace, accesses, diagnostics.finish());
    } catch (TraceException e) {
      throw new BadInputException(folder.archive() + e.getMessage(), e);
    } catch (Budget.Exhausted | OutOfMemoryError e) {
      throw new BadInputException(path + ": " + StopReason.reason(e), e);
    }
  }

  private void count(Bucket bucket) {
    Map<Long, String> classOf = new HashMap<>();
    Map<Long, Map<String, Long>> callsOf = new HashMap<>();
    bucket.replay(
        new TraceVisitor() {
          @Override
          public void object(int thread, long object, int classId) {
            TraceCatalog.ClassDef type = catalog.classDef(classId);
            classOf.put(object, type == null ? TraceNames.LOST : type.name());
          }

          @Override
          public void call(
              int thread,
              long object,
              long timestamp,
              int id,
              int site,
              List<@Nullable Object> args) {
            TraceCatalog.MethodDef method = catalog.method(id);
            threads.add(thread);
            callsOf
                .computeIfAbsent(object, key -> new HashMap<>())
                .merge(method == null ? TraceNames.LOST : method.name(), 1L, Long::sum);
          }
        });
    callsOf.forEach(
        (object, byMethod) -> {
          String className = classOf.getOrDefault(object, TraceNames.LOST);
          objects.merge(className, 1L, Long::sum);
          Map<String, Long> total = calls.computeIfAbsent(className, key -> new TreeMap<>());
          byMethod.forEach((method, count) -> total.merge(method, count, Long::sum));
        });
  }

  private TraceInfo info(
      String path, TraceSummary trace, long accesses, InputDiagnostics diagnostics) {
    List<Fact> facts =
        Stream.of(
                new Fact("command", String.join(" ", texts(NoteKind.COMMAND, " "))),
                new Fact("JVM", String.join(" ", texts(NoteKind.JVM, " "))),
                new Fact("agent", String.join(" ", texts(NoteKind.AGENT, " "))),
                new Fact("options", String.join(",", texts(NoteKind.OPTION, "="))),
                new Fact("woven", TraceDiagnostics.few(new TreeSet<>(texts(NoteKind.WOVEN, " ")))),
                new Fact("ring waits", Long.toString(trace.ringWaits())),
                new Fact("format", "version " + trace.formatVersion()))
            .filter(fact -> !fact.value().isEmpty())
            .toList();
    List<ClassCalls> classes = new ArrayList<>();
    calls.forEach(
        (name, byMethod) ->
            classes.add(new ClassCalls(name, objects.getOrDefault(name, 0L), byMethod)));
    List<String> lines =
        Stream.concat(diagnostics.unknownReasons().stream(), diagnostics.warnings().stream())
            .toList();
    return new TraceInfo(path, trace.complete(), facts, threads.size(), accesses, classes, lines);
  }

  private List<String> texts(NoteKind kind, String between) {
    return catalog.notes(kind).stream().map(note -> String.join(between, note.texts())).toList();
  }
}
