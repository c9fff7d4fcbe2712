package dev.lintrace.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Content;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Delay;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Example;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Step;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Target;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.report.messages.FindingLocations;
import dev.lintrace.report.messages.OrderWords;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The keys of a finding against a memory model. */
final class OrderJson {
  private final JsonGenerator json;

  OrderJson(JsonGenerator json) {
    this.json = json;
  }

  void write(MemoryModelFinding finding) throws IOException {
    Example example = finding.example();
    json.writeNullField("model");
    json.writeNumberField("occurrences", finding.occurrences());
    json.writeStringField("explanation", OrderWords.explanation(finding));
    String allowedBy = Objects.toString(example.allowedBy(), null);
    json.writeStringField("allowedBy", example.weakerUndecided() ? "unknown" : allowedBy);
    json.writeArrayFieldStart("operations");
    for (Step step : example.steps()) {
      StringWriter line = new StringWriter();
      try (JsonGenerator compact = JsonReport.compactGenerator(line)) {
        new OrderJson(compact).step(step);
      }
      json.writeRawValue(line.toString());
    }
    json.writeEndArray();
    contents("initial", example.initials());
    contents("final", example.lasts());
    json.writeArrayFieldStart("missingFences");
    for (Delay delay : example.delays()) {
      json.writeStartObject();
      json.writeNumberField("store", delay.store());
      json.writeNumberField("overtaker", delay.overtaker());
      json.writeStringField("advice", OrderWords.advice(finding, delay));
      json.writeEndObject();
    }
    json.writeEndArray();
    repairs(finding);
  }

  private void step(Step step) throws IOException {
    json.writeStartObject();
    json.writeNumberField("thread", step.thread());
    json.writeStringField("threadName", step.what().threadName());
    json.writeStringField("op", step.what().kind().name().toLowerCase(Locale.ROOT));
    Target target = step.target();
    if (target != null) {
      json.writeStringField("target", target.location());
      optional("read", target.read());
      optional("written", target.written());
    }
    optional("mode", step.what().mode());
    optional("within", step.what().call());
    if (step.moment() > 0) {
      json.writeNumberField("moment", step.moment());
    }
    Site own = step.site();
    if (own != null) {
      json.writeFieldName("site");
      new HistoryLine(json).site(own);
    }
    if (step.what().stack().size() > 1) {
      json.writeArrayFieldStart("stack");
      for (Site site : step.what().stack()) {
        new HistoryLine(json).site(site);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void optional(String key, @Nullable String value) throws IOException {
    if (value != null) {
      json.writeStringField(key, value);
    }
  }

  private void contents(String key, List<Content> contents) throws IOException {
    json.writeObjectFieldStart(key);
    for (Content content : contents) {
      json.writeStringField(content.location(), content.value());
    }
    json.writeEndObject();
  }

  /** All the fences are one repair. A fence rules out no run that is sequentially consistent. */
  private void repairs(MemoryModelFinding finding) throws IOException {
    List<FindingLocations.Place> gaps =
        OrderWords.isFromFile(finding) ? List.of() : FindingLocations.gaps(finding);
    json.writeArrayFieldStart("repairs");
    if (!gaps.isEmpty()) {
      json.writeStartObject();
      json.writeArrayFieldStart("sections");
      for (FindingLocations.Place gap : gaps) {
        json.writeStartObject();
        json.writeStringField("file", gap.site().file());
        json.writeStringField("method", gap.site().method());
        json.writeNumberField("from", gap.site().line());
        json.writeNumberField("to", gap.to());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeNumberField("disables", 0);
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
