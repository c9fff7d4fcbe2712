package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns calls into entries with the keys of JSON Lines, which hold plain values only. */
public final class CallEntryWriter {
  private CallEntryWriter() {}

  public static Map<String, @Nullable Object> entry(Operation call, @Nullable String threadName) {
    Map<String, @Nullable Object> entry = new LinkedHashMap<>();
    BoxTypeCodec boxes = new BoxTypeCodec("");
    entry.put("thread", call.thread());
    entry.put("op", call.name());
    putArgsAndOutcome(entry, call.args(), call.outcome(), boxes);
    entry.put("call", call.start());
    putUnlessNull(entry, "return", call.isPending() ? null : call.end());
    List<Object> runs = new ArrayList<>();
    for (CallbackRun callback : call.callbacks()) {
      Map<String, @Nullable Object> run = new LinkedHashMap<>();
      putArgsAndOutcome(run, callback.args(), callback.outcome(), boxes);
      runs.add(run);
    }
    putUnlessNull(entry, "callbacks", runs.isEmpty() ? null : runs);
    putUnlessNull(entry, "threadName", threadName);
    putUnlessNull(entry, "site", call.site() == null ? null : site(call.site()));
    putUnlessNull(entry, "descriptor", call.method().descriptor());
    putLetters(entry, boxes);
    return entry;
  }

  /** What the verdict on an object rests on beside its calls; empty if nothing does. */
  public static Map<String, @Nullable Object> about(ObjectHistory object, @Nullable String damage) {
    Map<String, @Nullable Object> about = new LinkedHashMap<>();
    putUnlessNull(about, "model", object.model());
    putUnlessNull(about, "flaw", damage);
    TracedClass type = object.type();
    if (type != null) {
      about.put("class", type.name());
      about.put("supertypes", type.supertypes().stream().sorted().toList());
      putUnlessNull(about, "empty", object.origin() instanceof ObjectOrigin.Empty ? true : null);
    }
    BoxTypeCodec boxes = new BoxTypeCodec("");
    if (object.origin() instanceof ObjectOrigin.Given given) {
      about.put("initial", boxes.plain(given.contents()));
    } else if (object.origin() instanceof ObjectOrigin.Constructed made) {
      about.put("constructor", made.constructor().descriptor());
      about.put("args", boxes.plainAll(made.args()));
    }
    putLetters(about, boxes);
    return about;
  }

  private static void putArgsAndOutcome(
      Map<String, @Nullable Object> entry, List<?> args, Outcome outcome, BoxTypeCodec boxes) {
    entry.put("args", boxes.plainAll(args));
    if (outcome instanceof Outcome.Returned returned) {
      entry.put("result", boxes.plain(returned.value()));
    } else if (outcome instanceof Outcome.Threw threw) {
      entry.put("exception", threw.exception());
    }
  }

  private static Object site(Site site) {
    Map<String, @Nullable Object> entry = new LinkedHashMap<>();
    entry.put("class", site.className());
    entry.put("method", site.method());
    putUnlessNull(entry, "file", site.file());
    putUnlessNull(entry, "line", site.line() > 0 ? site.line() : null);
    return entry;
  }

  private static void putLetters(Map<String, @Nullable Object> entry, BoxTypeCodec boxes) {
    String letters = boxes.letters();
    putUnlessNull(entry, "boxes", letters.isEmpty() ? null : letters);
  }

  private static void putUnlessNull(
      Map<String, @Nullable Object> entry, String key, @Nullable Object value) {
    if (value != null) {
      entry.put(key, value);
    }
  }
}
