package dev.lintrace.report.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.Rule;
import dev.lintrace.checker.result.SourceSpan;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.report.json.JsonWriter;
import dev.lintrace.report.messages.Headlines;
import dev.lintrace.report.messages.RepairMessages;
import dev.lintrace.report.text.TextReport;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** SARIF 2.1.0: one run, with an error for each finding and a warning for each unknown reason. */
public final class SarifReport {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
  private static final Rule UNKNOWN =
      new Rule("unknown", "Something was not decided, or nothing was recorded.");
  private static final int MOST_RELATED = 50;

  private final CheckResult whole;
  private final SourceUris uris = new SourceUris(Path.of(""));

  private SarifReport(CheckResult whole) {
    this.whole = whole;
  }

  public static void write(CheckResult result, Writer out) throws IOException {
    JsonObject log = new JsonObject().put("$schema", SCHEMA).put("version", "2.1.0");
    JsonWriter.write(log.put("runs", List.of(new SarifReport(result).run())), out);
  }

  private JsonObject run() {
    Set<Rule> rules = new LinkedHashSet<>(whole.rules());
    List<JsonObject> results = new ArrayList<>();
    for (InputResult input : whole.inputs()) {
      rules.add(input.property().rule());
      input.findings().forEach(finding -> results.add(finding(finding, input)));
      input.unknownReasons().forEach(unknown -> results.add(unknown(unknown, input)));
    }
    rules.add(UNKNOWN);
    JsonObject driver =
        new JsonObject()
            .put("name", "Lintrace")
            .put("rules", rules.stream().map(SarifReport::rule).toList());
    return new JsonObject()
        .put("tool", new JsonObject().put("driver", driver))
        .put("invocations", List.of(invocation()))
        .put("results", results);
  }

  private static JsonObject rule(Rule rule) {
    return new JsonObject()
        .put("id", rule.id())
        .put("shortDescription", message(rule.description()));
  }

  private JsonObject invocation() {
    List<JsonObject> warnings =
        whole.warnings().stream()
            .map(text -> new JsonObject().put("level", "warning").put("message", message(text)))
            .toList();
    return new JsonObject()
        .put("executionSuccessful", true)
        .put("exitCode", whole.verdict().exitCode())
        .put("exitCodeDescription", whole.verdict().label())
        .put("toolExecutionNotifications", warnings);
  }

  private JsonObject finding(Finding finding, InputResult input) {
    List<SourceSpan> spans = spans(finding);
    // Where no line is known to be at fault, the most telling one stands for the finding.
    long atFault = Math.max(1, spans.stream().takeWhile(SourceSpan::atFault).count());
    List<JsonObject> main =
        spans.stream().limit(atFault).map(span -> location(new JsonObject(), span, input)).toList();
    List<JsonObject> related = new ArrayList<>();
    for (SourceSpan span : spans.stream().skip(atFault).distinct().limit(MOST_RELATED).toList()) {
      related.add(location(new JsonObject().put("id", related.size()), span, input));
    }
    JsonObject json =
        new JsonObject()
            .put("ruleId", finding.kind())
            .put("level", "error")
            .put("message", message(summary(finding)))
            .put("occurrenceCount", finding.occurrences())
            .put("locations", main.isEmpty() ? wholeInputLocation(input) : main)
            .put("relatedLocations", related);
    JsonObject properties =
        new JsonObject()
            .put("signature", finding.signature())
            .put("report", TextReport.alone(finding, whole));
    return withFingerprint(json, finding.signature(), input.accepts(finding))
        .put("properties", properties);
  }

  /** The repairs, the finding's own spans, and where an explored execution switches threads. */
  private static List<SourceSpan> spans(Finding finding) {
    List<SourceSpan> spans = new ArrayList<>();
    List<Repair> repairs = finding.diagnosis().repairs();
    for (int i = 0; i < repairs.size(); i++) {
      String note = "Repair " + (i + 1) + ": " + RepairMessages.advice(repairs.get(i));
      for (AtomicSection section : repairs.get(i).sections()) {
        spans.add(new SourceSpan(section.start(), section.to(), note, i == 0));
      }
    }
    spans.addAll(finding.advice().spans());
    List<Witness.Step> steps = finding.witness() == null ? List.of() : finding.witness().steps();
    for (int i = 0; i + 1 < steps.size(); i++) {
      Witness.Step step = steps.get(i);
      int next = steps.get(i + 1).thread();
      if (step.site() != null && next != step.thread()) {
        String note =
            "thread %s %s; then thread %s goes on".formatted(step.thread(), step.action(), next);
        spans.add(new SourceSpan(step.site(), note));
      }
    }
    return spans;
  }

  private static String summary(Finding finding) {
    List<String> sentences = new ArrayList<>(List.of(finding.text().title() + "."));
    sentences.addAll(finding.text().explanation());
    if (!finding.diagnosis().repairs().isEmpty()) {
      Repair best = finding.diagnosis().repairs().get(0);
      sentences.add("Repair: " + RepairMessages.advice(best) + ".");
      if (best.verification() != null) {
        sentences.add(RepairMessages.verification(best.verification()));
      }
    }
    return String.join(" ", sentences);
  }

  /** A result, since few viewers show a notification. */
  private JsonObject unknown(UnknownReason unknown, InputResult input) {
    JsonObject json =
        new JsonObject()
            .put("ruleId", UNKNOWN.id())
            .put("level", "warning")
            .put(
                "message",
                message("Not decided: " + Headlines.reason(unknown, whole.exploration())))
            .put("locations", wholeInputLocation(input));
    // The figures in a reason differ from run to run.
    String signature = unknown.className() + " " + unknown.reason().replaceAll("\\d[\\d,]*", "0");
    return withFingerprint(json, signature, false);
  }

  private static JsonObject withFingerprint(JsonObject result, String signature, boolean accepted) {
    JsonObject suppression =
        new JsonObject().put("kind", "external").put("justification", "The baseline lists it.");
    return result
        .put("partialFingerprints", new JsonObject().put("signature/v1", digest(signature)))
        .put("suppressions", accepted ? List.of(suppression) : List.of());
  }

  private List<JsonObject> wholeInputLocation(InputResult input) {
    return List.of(
        new JsonObject().put("physicalLocation", physical(uris.ofInput(input.path()), 0, 0)));
  }

  private JsonObject location(JsonObject json, SourceSpan span, InputResult input) {
    Site site = span.site();
    String uri = uris.of(site);
    int line = uri == null && site.label() == null ? 0 : site.line();
    json.put(
        "physicalLocation",
        physical(uri == null ? uris.ofInput(input.path()) : uri, line, span.to()));
    if (site.label() == null) {
      String method = PrintableText.of(site.className() + "." + site.method());
      json.put("logicalLocations", List.of(new JsonObject().put("fullyQualifiedName", method)));
    }
    return json.put("message", message(span.note()));
  }

  private static JsonObject physical(String uri, int from, int to) {
    JsonObject region = new JsonObject().put("startLine", from).put("endLine", Math.max(from, to));
    return new JsonObject()
        .put("artifactLocation", new JsonObject().put("uri", uri))
        .putIfPresent("region", from > 0 ? region : null);
  }

  /** Even in plain text, SARIF reads {0} as a placeholder and [a](b) as a link. */
  private static JsonObject message(String text) {
    String escaped =
        PrintableText.of(text).replace("{", "{{").replace("}", "}}").replace("](", "] (");
    return new JsonObject().put("text", escaped);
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
