package dev.lintrace.report.json;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingText;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.RepairVerification;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.result.value.TraceInFile;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The report for programs. Keys may be added, but none is ever taken away. */
public final class JsonReport {
  private JsonReport() {}

  public static void write(CheckResult result, Writer out) throws IOException {
    ExplorationSummary search = result.exploration();
    JsonWriter.write(
        new JsonObject()
            .put("verdict", result.verdict().label())
            .put("inputs", map(result.inputs(), input -> input(input, search == null)))
            .putIfPresent("exploration", search == null ? null : exploration(search)),
        out);
  }

  private static JsonObject exploration(ExplorationSummary search) {
    return new JsonObject()
        .put("executions", search.executions())
        .put("complete", search.complete())
        .put("states", search.states())
        .put("clients", search.clients())
        .put("reduction", search.reduction())
        .put("notes", search.notes())
        .put("outcomes", map(search.outcomes(), JsonObject.OneLine::new));
  }

  private static JsonObject input(InputResult input, boolean sampled) {
    JsonObject json = new JsonObject().put("path", input.path());
    TraceInFile trace = input.trace();
    if (trace != null) {
      json.put(
          "trace",
          new JsonObject()
              .put("number", trace.number())
              .put("line", trace.line())
              .put("name", trace.name()));
    }
    JsonObject counts =
        new JsonObject()
            .put("objects", input.counts().objects())
            .put("operations", input.counts().operations())
            .put("violations", input.counts().violations())
            .put("unknown", input.counts().unknown())
            .putIfPresent("accesses", input.property().countsAccesses() ? input.accesses() : null);
    boolean clean = sampled && input.rulesOutFaults();
    return json.put("verdict", input.verdict().label())
        .put("complete", input.complete())
        .put("counts", counts)
        .put("findings", map(input.findings(), one -> finding(one, input.accepts(one))))
        .put("undecided", map(input.unknownReasons(), JsonReport::unknown))
        .put("checked", map(input.coverage(), one -> coverage(one, clean)))
        .put("warnings", input.warnings());
  }

  private static JsonObject finding(Finding finding, boolean accepted) {
    JsonObject own = finding.json();
    JsonObject json =
        new JsonObject()
            .put("kind", finding.kind())
            .put("class", finding.className())
            .put("signature", finding.signature())
            .put("accepted", accepted);
    if (own.has("model")) {
      json.put("model", own.get("model")); // It has its place among the common keys.
    }
    FindingText text = finding.text();
    String explanation =
        text.explanation().isEmpty() ? text.title() + "." : String.join(" ", text.explanation());
    json.put("occurrences", finding.occurrences())
        .put("explanation", Objects.requireNonNullElse(own.get("explanation"), explanation));
    for (JsonObject.Member member : own.members()) {
      if (!json.has(member.key())) {
        json.put(member.key(), member.value());
      }
    }
    if (!own.has("repairs")) {
      Diagnosis diagnosis = finding.diagnosis();
      json.put("repairs", map(diagnosis.repairs(), JsonReport::repair))
          .putIfPresent("repairNotes", diagnosis.notes().isEmpty() ? null : diagnosis.notes())
          .putIfPresent("recordAccessesWith", diagnosis.command());
    }
    Witness witness = finding.witness();
    if (witness != null) {
      json.put("client", witness.client())
          .put("setup", witness.setup())
          .put("schedule", witness.schedule())
          .put("interleaving", map(witness.steps(), JsonReport::step));
    }
    TestNames tests = finding.tests();
    if (!tests.equals(TestNames.NONE)) {
      json.put("tests", tests.certain())
          .put("candidateTests", tests.candidates())
          .put("moreTests", tests.truncated());
    }
    return json;
  }

  private static JsonObject.OneLine step(Witness.Step step) {
    return new JsonObject()
        .put("thread", step.thread())
        .put("call", step.call())
        .put("step", step.action())
        .putIfPresent("site", step.site())
        .onOneLine();
  }

  private static JsonObject repair(Repair repair) {
    JsonObject json =
        new JsonObject()
            .put(
                "sections",
                map(repair.sections(), one -> JsonObject.ofLines(one.start(), one.to())))
            .put("disables", repair.disables());
    RepairVerification tried = repair.verification();
    if (tried == null) {
      return json;
    }
    JsonObject verification =
        new JsonObject()
            .put("verdict", tried.verdict().label())
            .put("executions", tried.executions())
            .put("reason", tried.reason());
    return json.put("verified", tried.verdict() == Verdict.OK).put("verification", verification);
  }

  private static JsonObject unknown(UnknownReason unknown) {
    return new JsonObject()
        .put("class", unknown.className())
        .put("objects", unknown.objects())
        .put("reason", unknown.reason());
  }

  private static JsonObject coverage(ClassCoverage coverage, boolean clean) {
    JsonObject leftOut = new JsonObject();
    coverage.leftOut().forEach(leftOut::put);
    long callsPerFault = coverage.callsPerFault();
    return new JsonObject()
        .put("class", coverage.className())
        .put("model", coverage.model())
        .put("methods", coverage.methods())
        .put("objects", coverage.objects())
        .put("operations", coverage.checked())
        .put("overlapping", coverage.overlapping())
        .putIfPresent("faultRateBelow", clean && callsPerFault > 1 ? 1.0 / callsPerFault : null)
        .put("leftOut", leftOut);
  }

  private static <T> List<Object> map(List<T> items, Function<T, Object> toJson) {
    return items.stream().map(toJson).toList();
  }
}
