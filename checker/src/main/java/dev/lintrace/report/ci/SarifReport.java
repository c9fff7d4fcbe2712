package dev.lintrace.report.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingSignature;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.report.json.JsonReport;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.FaultWords;
import dev.lintrace.report.messages.FindingLocations;
import dev.lintrace.report.messages.FindingLocations.Place;
import dev.lintrace.report.messages.Headlines;
import dev.lintrace.report.messages.OrderWords;
import dev.lintrace.report.messages.RepairMessages;
import dev.lintrace.report.text.TextReport;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** SARIF 2.1.0: one run, with an error for each finding and a warning for each doubt. */
public final class SarifReport {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  private final JsonGenerator json;
  private final SourceUris uris;

  private SarifReport(JsonGenerator json, SourceUris uris) {
    this.json = json;
    this.uris = uris;
  }

  public static void write(CheckResult result, Writer out) throws IOException {
    try (JsonGenerator json = JsonReport.generator(out)) {
      new SarifReport(json, new SourceUris(Path.of(""))).log(result);
    }
    out.write('\n');
  }

  private void log(CheckResult result) throws IOException {
    json.writeStartObject();
    json.writeStringField("$schema", SCHEMA);
    json.writeStringField("version", "2.1.0");
    json.writeArrayFieldStart("runs");
    json.writeStartObject();
    tool(result.exploration() != null);
    invocation(result);
    json.writeArrayFieldStart("results");
    for (InputResult input : result.inputs()) {
      for (Finding finding : input.findings()) {
        finding(finding, input, result);
      }
      for (UnknownReason doubt : input.doubts()) {
        doubt(doubt, input, result);
      }
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndArray();
    json.writeEndObject();
  }

  private void tool(boolean explored) throws IOException {
    json.writeObjectFieldStart("tool");
    json.writeObjectFieldStart("driver");
    json.writeStringField("name", "Lintrace");
    json.writeArrayFieldStart("rules");
    rule("linearizability", "No order of the recorded calls explains their results.");
    rule("serializability", "No order of whole calls explains the recorded memory accesses.");
    rule("sc", "No interleaving of the threads explains the values that they read.");
    rule("tso", "No order under total store order explains the values that were read.");
    rule("pso", "No order under partial store order explains the values that were read.");
    if (explored) {
      rule("deadlock", "In some interleaving no thread can go on.");
      rule("exception", "In some interleaving a call throws what nothing explains.");
      rule("invariant", "In some interleaving an invariant fails while no call is running.");
    }
    rule("unknown", "Something was not decided, or nothing was recorded.");
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndObject();
  }

  private void rule(String id, String meaning) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", id);
    message("shortDescription", meaning);
    json.writeEndObject();
  }

  private void invocation(CheckResult result) throws IOException {
    json.writeArrayFieldStart("invocations");
    json.writeStartObject();
    json.writeBooleanField("executionSuccessful", true);
    json.writeNumberField("exitCode", result.verdict().exitCode());
    json.writeStringField("exitCodeDescription", result.verdict().label());
    json.writeArrayFieldStart("toolExecutionNotifications");
    for (String warning : result.warnings()) {
      json.writeStartObject();
      json.writeStringField("level", "warning");
      message("message", warning);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndArray();
  }

  private void finding(Finding finding, InputResult input, CheckResult whole) throws IOException {
    json.writeStartObject();
    json.writeStringField("ruleId", finding.kind());
    json.writeStringField("level", "error");
    message("message", summary(finding));
    json.writeNumberField("occurrenceCount", finding.occurrences());
    FindingLocations places = FindingLocations.of(finding);
    if (places.atFault().isEmpty()) {
      locateInInput(input);
    } else {
      locations("locations", places.atFault(), input);
    }
    locations("relatedLocations", places.related(), input);
    identity(FindingSignature.of(finding), input.accepts(finding));
    json.writeObjectFieldStart("properties");
    json.writeStringField("signature", FindingSignature.of(finding));
    json.writeStringField("report", TextReport.alone(finding, whole));
    json.writeEndObject();
    json.writeEndObject();
  }

  private static String summary(Finding finding) {
    String summary = Headlines.title(finding) + ".";
    if (finding instanceof LinearizabilityFinding calls) {
      summary += " " + calls.example().explanation();
    } else if (finding instanceof FaultFinding faulty) {
      summary += " " + String.join(" ", FaultWords.explanation(faulty.fault()));
    } else if (finding instanceof MemoryModelFinding order) {
      summary += " " + OrderWords.explanation(order) + " " + OrderWords.allowance(order);
    }
    if (!finding.diagnosis().repairs().isEmpty()) {
      Repair best = finding.diagnosis().repairs().get(0);
      summary += " Repair: " + RepairMessages.advice(best) + ".";
      if (best.verification() != null) {
        summary += " " + ExplorationMessages.verification(best.verification());
      }
    }
    return summary;
  }

  /** A result, since few viewers show a notification. */
  private void doubt(UnknownReason doubt, InputResult input, CheckResult whole) throws IOException {
    json.writeStartObject();
    json.writeStringField("ruleId", "unknown");
    json.writeStringField("level", "warning");
    message("message", "Not decided: " + Headlines.reason(doubt, whole.exploration()));
    locateInInput(input);
    // The figures in a reason differ from run to run.
    identity(doubt.className() + " " + doubt.reason().replaceAll("\\d[\\d,]*", "0"), false);
    json.writeEndObject();
  }

  private void identity(String signature, boolean accepted) throws IOException {
    json.writeObjectFieldStart("partialFingerprints");
    json.writeStringField("signature/v1", digest(signature));
    json.writeEndObject();
    json.writeArrayFieldStart("suppressions");
    if (accepted) {
      json.writeStartObject();
      json.writeStringField("kind", "external");
      json.writeStringField("justification", "The baseline lists it.");
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void locateInInput(InputResult input) throws IOException {
    json.writeArrayFieldStart("locations");
    json.writeStartObject();
    physical(uris.ofInput(input.path()), 0, 0);
    json.writeEndObject();
    json.writeEndArray();
  }

  private void locations(String key, List<Place> places, InputResult input) throws IOException {
    json.writeArrayFieldStart(key);
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      json.writeStartObject();
      if (key.equals("relatedLocations")) {
        json.writeNumberField("id", i); // No two of them may be equal.
      }
      String uri = uris.of(place.site());
      if (uri == null) {
        int line = place.site().label() == null ? 0 : place.site().line();
        physical(uris.ofInput(input.path()), line, place.to());
      } else {
        physical(uri, place.site().line(), place.to());
      }
      if (place.site().label() == null) {
        String method = place.site().className() + "." + place.site().method();
        json.writeArrayFieldStart("logicalLocations");
        json.writeStartObject();
        json.writeStringField("fullyQualifiedName", PrintableText.of(method));
        json.writeEndObject();
        json.writeEndArray();
      }
      message("message", place.note());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void physical(String uri, int from, int to) throws IOException {
    json.writeObjectFieldStart("physicalLocation");
    json.writeObjectFieldStart("artifactLocation");
    json.writeStringField("uri", uri);
    json.writeEndObject();
    if (from > 0) {
      json.writeObjectFieldStart("region");
      json.writeNumberField("startLine", from);
      json.writeNumberField("endLine", Math.max(from, to));
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** Even in plain text, SARIF reads {0} as a placeholder and [a](b) as a link. */
  private void message(String key, String text) throws IOException {
    json.writeObjectFieldStart(key);
    json.writeStringField(
        "text", PrintableText.of(text).replace("{", "{{").replace("}", "}}").replace("](", "] ("));
    json.writeEndObject();
  }

  private static String digest(String text) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
