package dev.lintrace.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.lintrace.checker.result.ExecutionFault;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.report.messages.FaultWords;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that only an exploration has. */
final class ExplorationJson {
  private interface Value {
    void writeTo(ExplorationJson line) throws IOException;
  }

  private final JsonGenerator json;

  ExplorationJson(JsonGenerator json) {
    this.json = json;
  }

  void search(ExplorationSummary search) throws IOException {
    json.writeObjectFieldStart("exploration");
    json.writeNumberField("executions", search.executions());
    json.writeBooleanField("complete", search.complete());
    json.writeNumberField("states", search.states());
    json.writeNumberField("clients", search.clients());
    json.writeStringField("reduction", search.reduction());
    json.writeArrayFieldStart("notes");
    for (String note : search.notes()) {
      json.writeString(note);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("outcomes");
    for (List<List<Outcome>> outcome : search.outcomes()) {
      onOneLine(line -> line.outcome(outcome));
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void outcome(List<List<Outcome>> threads) throws IOException {
    json.writeStartArray();
    for (List<Outcome> results : threads) {
      json.writeStartArray();
      for (Outcome result : results) {
        result(result);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private void result(Outcome result) throws IOException {
    if (result instanceof Outcome.Returned returned) {
      new HistoryLine(json).value(returned.value());
    } else if (result instanceof Outcome.Done) {
      json.writeNull();
    } else {
      json.writeStartObject();
      if (result instanceof Outcome.Threw threw) {
        json.writeStringField("exception", threw.exception());
      } else {
        json.writeBooleanField("pending", true);
      }
      json.writeEndObject();
    }
  }

  void witness(Witness witness) throws IOException {
    json.writeStringField("client", witness.client());
    json.writeStringField("setup", witness.setup());
    json.writeStringField("schedule", witness.schedule());
    json.writeArrayFieldStart("interleaving");
    for (Witness.Step step : witness.steps()) {
      onOneLine(line -> line.step(step));
    }
    json.writeEndArray();
  }

  private void step(Witness.Step step) throws IOException {
    json.writeStartObject();
    caller(step.thread(), step.call());
    json.writeStringField("step", step.deed());
    site(step.site());
    json.writeEndObject();
  }

  void fault(FaultFinding finding) throws IOException {
    ExecutionFault fault = finding.fault();
    json.writeNumberField("occurrences", finding.occurrences());
    json.writeStringField("explanation", String.join(" ", FaultWords.explanation(fault)));
    if (fault instanceof ExecutionFault.Deadlock deadlock) {
      json.writeArrayFieldStart("waiting");
      for (ExecutionFault.Waiter waiter : deadlock.waiters()) {
        onOneLine(line -> line.waiter(waiter));
      }
      json.writeEndArray();
    } else if (fault instanceof ExecutionFault.Thrown thrown) {
      caller(thrown.thread(), thrown.call());
      json.writeStringField("exception", thrown.exception());
      json.writeStringField("message", thrown.message());
      json.writeArrayFieldStart("stack");
      for (Site frame : thrown.stack()) {
        onOneLine(line -> new HistoryLine(line.json).site(frame));
      }
      json.writeEndArray();
    } else if (fault instanceof ExecutionFault.Broken broken) {
      json.writeStringField("invariant", broken.invariant());
      json.writeBooleanField("overlapped", broken.overlapped());
    }
  }

  private void waiter(ExecutionFault.Waiter waiter) throws IOException {
    json.writeStartObject();
    caller(waiter.thread(), waiter.call());
    json.writeStringField("awaits", waiter.awaits());
    site(waiter.site());
    if (waiter.holder() != 0) {
      json.writeNumberField("holder", waiter.holder());
    }
    json.writeArrayFieldStart("holds");
    for (ExecutionFault.Held held : waiter.holds()) {
      json.writeStartObject();
      json.writeStringField("lock", held.lock());
      site(held.site());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void caller(int thread, String call) throws IOException {
    json.writeNumberField("thread", thread);
    json.writeStringField("call", call);
  }

  private void site(@Nullable Site site) throws IOException {
    if (site != null) {
      json.writeFieldName("site");
      new HistoryLine(json).site(site);
    }
  }

  private void onOneLine(Value value) throws IOException {
    StringWriter line = new StringWriter();
    try (JsonGenerator compact = JsonReport.compactGenerator(line)) {
      value.writeTo(new ExplorationJson(compact));
    }
    json.writeRawValue(line.toString());
  }
}
