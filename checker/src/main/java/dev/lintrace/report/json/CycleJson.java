package dev.lintrace.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.lintrace.checker.analysis.serializability.CycleAccess;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding.Step;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.report.messages.CycleWords;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The keys of a finding that is a cycle. */
final class CycleJson {
  private final JsonGenerator json;

  CycleJson(JsonGenerator json) {
    this.json = json;
  }

  void write(SerializabilityFinding finding) throws IOException {
    json.writeNullField("model");
    json.writeNumberField("occurrences", finding.occurrences());
    json.writeStringField("explanation", CycleWords.explanation(finding) + ".");
    json.writeArrayFieldStart("operations");
    for (Step step : finding.cycle()) {
      if (step.call() != null) {
        json.writeStartObject();
        transaction(step);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeNumberField("culprit", 0);
    json.writeArrayFieldStart("cycle");
    for (Step step : finding.cycle()) {
      json.writeStartObject();
      transaction(step);
      access("in", step.in());
      access("out", step.out());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("repairs");
    json.writeEndArray();
  }

  private void transaction(Step step) throws IOException {
    String call = step.call();
    json.writeNumberField("thread", step.thread());
    json.writeStringField("threadName", step.threadName());
    json.writeStringField("op", call == null ? null : call.substring(call.lastIndexOf('.') + 1));
    json.writeNumberField("call", step.began());
    if (step.site() != null) {
      json.writeFieldName("site");
      site(step.site());
    }
  }

  private void access(String key, @Nullable CycleAccess access) throws IOException {
    if (access == null) {
      return;
    }
    json.writeObjectFieldStart(key);
    String action = access.action().name().toLowerCase(Locale.ROOT);
    json.writeStringField("action", action.replaceFirst("^(begin|end)_", "").replace('_', '-'));
    json.writeStringField("target", access.location());
    json.writeNumberField("event", access.event());
    json.writeArrayFieldStart("stack");
    for (Site site : access.stack()) {
      site(site);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void site(Site site) throws IOException {
    new HistoryLine(json).site(site);
  }
}
