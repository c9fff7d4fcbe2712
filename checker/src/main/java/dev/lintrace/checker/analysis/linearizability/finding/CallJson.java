package dev.lintrace.checker.analysis.linearizability.finding;

import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.DescendingNumber;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A call as a line of a JSON Lines history, in the values of a {@link JsonObject}. */
public final class CallJson {
  private CallJson() {}

  static JsonObject of(Operation call, @Nullable String threadName) {
    JsonObject json = new JsonObject().put("thread", call.thread()).put("op", call.name());
    List<JsonObject> callbacks =
        call.callbacks().stream()
            .map(run -> putCall(new JsonObject(), run.args(), run.outcome()))
            .toList();
    return putCall(json, call.args(), call.outcome())
        .put("call", call.start())
        .putIfPresent("return", call.isPending() ? null : call.end())
        .putIfPresent("callbacks", callbacks.isEmpty() ? null : callbacks)
        .putIfPresent("threadName", threadName)
        .putIfPresent("site", call.site());
  }

  /** How a call ended, as one value. */
  public static @Nullable Object of(Outcome outcome) {
    if (outcome instanceof Outcome.Returned returned) {
      return value(returned.value());
    }
    if (outcome instanceof Outcome.Threw threw) {
      return new JsonObject().put("exception", threw.exception());
    }
    return outcome instanceof Outcome.Done ? null : new JsonObject().put("pending", true);
  }

  private static JsonObject putCall(JsonObject json, List<@Nullable Object> args, Outcome outcome) {
    json.put("args", value(args));
    if (outcome instanceof Outcome.Returned returned) {
      json.put("result", value(returned.value()));
    } else if (outcome instanceof Outcome.Threw threw) {
      json.put("exception", threw.exception());
    }
    return json;
  }

  private static @Nullable Object value(@Nullable Object value) {
    if (value instanceof List<?> list) {
      List<@Nullable Object> values = new ArrayList<>(list.size());
      list.forEach(element -> values.add(value(element)));
      return values;
    }
    if (value instanceof Map<?, ?> map) {
      JsonObject json = new JsonObject();
      map.forEach(
          (key, entry) ->
              json.put(key instanceof String text ? text : Values.show(key), value(entry)));
      return json;
    }
    if (value instanceof CollectionContents contents) {
      return value(contents.elements());
    }
    if (value instanceof DescendingNumber descending) {
      return descending.number();
    }
    if (value instanceof OpaqueValue opaque) {
      // Equal objects of two classes share an id, and must read back as one value.
      return new JsonObject().put("id", opaque.id());
    }
    if (value instanceof EnumConstant constant) {
      return new JsonObject().put("enum", constant.className()).put("name", constant.name());
    }
    return value == null || value instanceof Number || value instanceof Boolean
        ? value
        : value.toString();
  }
}
