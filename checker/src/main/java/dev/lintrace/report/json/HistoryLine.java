package dev.lintrace.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.DescendingNumber;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a call as a line of a JSON Lines history. */
final class HistoryLine {
  private final JsonGenerator json;

  HistoryLine(JsonGenerator json) {
    this.json = json;
  }

  void write(Operation call, @Nullable String threadName) throws IOException {
    json.writeStartObject();
    json.writeNumberField("thread", call.thread());
    json.writeStringField("op", call.name());
    field("args", call.args());
    outcome(call.outcome());
    json.writeNumberField("call", call.start());
    if (!call.isPending()) {
      json.writeNumberField("return", call.end());
    }
    if (!call.callbacks().isEmpty()) {
      callbacks(call.callbacks());
    }
    if (threadName != null) {
      json.writeStringField("threadName", threadName);
    }
    if (call.site() != null) {
      json.writeFieldName("site");
      site(call.site());
    }
    json.writeEndObject();
  }

  private void outcome(Outcome outcome) throws IOException {
    if (outcome instanceof Outcome.Returned returned) {
      field("result", returned.value());
    } else if (outcome instanceof Outcome.Threw threw) {
      json.writeStringField("exception", threw.exception());
    }
  }

  private void callbacks(List<CallbackRun> runs) throws IOException {
    json.writeArrayFieldStart("callbacks");
    for (CallbackRun run : runs) {
      json.writeStartObject();
      field("args", run.args());
      outcome(run.outcome());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void site(Site site) throws IOException {
    json.writeStartObject();
    if (site.label() != null) {
      json.writeStringField("location", site.label());
      if (site.line() > 0) {
        json.writeNumberField("line", site.line());
      }
      json.writeEndObject();
      return;
    }
    json.writeStringField("class", site.className());
    json.writeStringField("method", site.method());
    if (site.file() != null) {
      json.writeStringField("file", site.file());
    }
    if (site.line() > 0) {
      json.writeNumberField("line", site.line());
    }
    json.writeEndObject();
  }

  private void field(String name, @Nullable Object value) throws IOException {
    json.writeFieldName(name);
    value(value);
  }

  void value(@Nullable Object value) throws IOException {
    if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        value(element);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        Object key = entry.getKey();
        field(key instanceof String text ? text : Values.show(key), entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof CollectionContents contents) {
      value(contents.elements());
    } else if (value instanceof DescendingNumber descending) {
      json.writeNumber(descending.number());
    } else if (value instanceof OpaqueValue opaque) {
      // Equal objects of two classes share an id, and must read back as one value.
      json.writeStartObject();
      json.writeNumberField("id", opaque.id());
      json.writeEndObject();
    } else if (value instanceof EnumConstant constant) {
      json.writeStartObject();
      json.writeStringField("enum", constant.className());
      json.writeStringField("name", constant.name());
      json.writeEndObject();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }
}
