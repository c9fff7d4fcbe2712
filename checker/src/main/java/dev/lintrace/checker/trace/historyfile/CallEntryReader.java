package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import dev.lintrace.checker.trace.text.MalformedTextException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads entries with the keys of JSON Lines into a collector. {@link CallEntryWriter} is its
 * inverse.
 */
final class CallEntryReader {
  private static final Set<String> KEYS =
      Set.of(
          ("thread op args result call return object exception threadName site callbacks"
                  + " descriptor boxes about")
              .split(" "));

  private final HistoryCollector collector;
  private final Map<Method, Method> methods = new HashMap<>();

  CallEntryReader(HistoryCollector collector) {
    this.collector = collector;
  }

  /** A misspelt "return" or "result" would make any history pass. */
  void warnOfUnknownKeys(FileEntry entry) {
    for (Object key : entry.fields().keySet()) {
      if (!KEYS.contains(key)) {
        collector.warn(
            "the key " + MalformedTextException.quote(key) + " means nothing here", entry.line());
      }
    }
  }

  void read(FileEntry entry) throws MalformedTextException {
    HistoryCollector.FileObject object = collector.object(entry.get("object"));
    if (entry.get("about") != null) {
      about(entry.inner("about"), object);
      if (!entry.has("op") && !entry.has("call")) {
        return;
      }
    }
    collector.add(object, call(entry), entry.line());
  }

  private Operation call(FileEntry entry) throws MalformedTextException {
    Method method = new Method(entry.text("op"), entry.textOrNull("descriptor"));
    long thread = collector.thread(entry.required("thread"), entry.textOrNull("threadName"));
    long start = entry.whole("call");
    boolean returned = entry.get("return") != null;
    long end = returned ? entry.whole("return") : Operation.NEVER;
    if (end < start) {
      throw entry.malformed("it returns at " + end + ", before its call at " + start);
    }
    BoxTypeCodec boxes = entry.get("boxes") == null ? null : new BoxTypeCodec(entry.text("boxes"));
    List<@Nullable Object> args = args(entry, boxes);
    Outcome outcome = outcome(entry, boxes);
    if (end == Operation.NEVER) {
      if (entry.get("result") != null || entry.get("exception") != null) {
        collector.warn("the result of a call that never returned is not checked", entry.line());
      }
      outcome = Outcome.PENDING;
    }
    List<CallbackRun> callbacks = entry.has("callbacks") ? callbacks(entry, boxes) : List.of();
    Site site = entry.get("site") == null ? null : site(entry.inner("site"));
    Method shared = methods.computeIfAbsent(method, first -> first);
    return new Operation(thread, shared, args, outcome, start, end, site, callbacks);
  }

  private static List<@Nullable Object> args(FileEntry entry, @Nullable BoxTypeCodec boxes)
      throws MalformedTextException {
    return boxes == null ? entry.list("args") : boxes.restoreAll(entry.list("args"), entry);
  }

  private static Outcome outcome(FileEntry entry, @Nullable BoxTypeCodec boxes)
      throws MalformedTextException {
    if (entry.get("exception") != null) {
      return new Outcome.Threw(entry.text("exception"));
    }
    if (!entry.has("result")) {
      return Outcome.DONE;
    }
    Object result = entry.get("result");
    return new Outcome.Returned(boxes == null ? result : boxes.restore(result, entry));
  }

  private static List<CallbackRun> callbacks(FileEntry entry, @Nullable BoxTypeCodec boxes)
      throws MalformedTextException {
    List<CallbackRun> runs = new ArrayList<>();
    for (Object element : entry.list("callbacks")) {
      FileEntry run = FileEntry.of(element, entry.line());
      runs.add(new CallbackRun(args(run, boxes), outcome(run, boxes)));
    }
    return runs;
  }

  private static Site site(FileEntry site) throws MalformedTextException {
    int line = site.get("line") == null ? 0 : (int) site.whole("line");
    return new Site(site.text("class"), site.text("method"), site.textOrNull("file"), line);
  }

  private void about(FileEntry about, HistoryCollector.FileObject object)
      throws MalformedTextException {
    object.line = about.line();
    object.damage = about.textOrNull("flaw");
    object.model = about.textOrNull("model");
    if (object.model != null && !collector.isBuiltInModel(object.model)) {
      throw about.mistyped("model", "the name of a built-in model");
    }
    if (about.get("class") != null) {
      Set<String> supertypes = new HashSet<>();
      about.list("supertypes").forEach(name -> supertypes.add(String.valueOf(name)));
      object.type = new TracedClass(about.text("class"), supertypes);
      object.origin = ObjectOrigin.UNKNOWN;
    }
    BoxTypeCodec boxes =
        new BoxTypeCodec(Objects.requireNonNullElse(about.textOrNull("boxes"), ""));
    if (about.has("initial")) {
      object.origin = new ObjectOrigin.Given(boxes.restore(about.get("initial"), about));
    } else if (about.get("constructor") != null) {
      Method constructor = new Method("<init>", about.text("constructor"));
      object.origin = new ObjectOrigin.Constructed(constructor, args(about, boxes));
    } else if (Boolean.TRUE.equals(about.get("empty"))) {
      object.origin = ObjectOrigin.EMPTY;
    }
  }
}
