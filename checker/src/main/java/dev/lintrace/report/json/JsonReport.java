package dev.lintrace.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingSignature;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.RepairVerification;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.result.value.TraceInFile;
import dev.lintrace.checker.trace.history.Operation;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Collection;
import java.util.Map;

/** The report for programs. Keys may be added, but none is ever taken away. */
public final class JsonReport {
  // ASCII only: safe on a terminal, and the same in every encoding.
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .highestNonEscapedChar(0x7f)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private interface Part<T> {
    void write(T part) throws IOException;
  }

  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  public static void write(CheckResult result, Writer out) throws IOException {
    try (JsonGenerator json = generator(out)) {
      new JsonReport(json).result(result);
    }
    out.write('\n');
  }

  public static JsonGenerator generator(Writer out) throws IOException {
    return FACTORY.createGenerator(out).setPrettyPrinter(layout());
  }

  static JsonGenerator compactGenerator(Writer out) throws IOException {
    return FACTORY.createGenerator(out);
  }

  private static DefaultPrettyPrinter layout() {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return new DefaultPrettyPrinter(separators)
        .withObjectIndenter(indenter)
        .withArrayIndenter(indenter);
  }

  private void result(CheckResult result) throws IOException {
    json.writeStartObject();
    json.writeStringField("verdict", result.verdict().label());
    ExplorationSummary search = result.exploration();
    array("inputs", result.inputs(), one -> input(one, search == null));
    if (search != null) {
      new ExplorationJson(json).search(search);
    }
    json.writeEndObject();
  }

  private void input(InputResult input, boolean sampled) throws IOException {
    json.writeStartObject();
    json.writeStringField("path", input.path());
    TraceInFile member = input.member();
    if (member != null) {
      json.writeObjectFieldStart("trace");
      json.writeNumberField("number", member.number());
      json.writeNumberField("line", member.line());
      json.writeStringField("name", member.name());
      json.writeEndObject();
    }
    json.writeStringField("verdict", input.verdict().label());
    json.writeBooleanField("complete", input.complete());
    json.writeObjectFieldStart("counts");
    json.writeNumberField("objects", input.counts().objects());
    json.writeNumberField("operations", input.counts().operations());
    json.writeNumberField("violations", input.counts().violations());
    json.writeNumberField("unknown", input.counts().unknown());
    if (input.property().countsAccesses()) {
      json.writeNumberField("accesses", input.accesses());
    }
    json.writeEndObject();
    array("findings", input.findings(), one -> finding(one, input.accepts(one)));
    array("undecided", input.doubts(), this::doubt);
    array("checked", input.coverage(), one -> coverage(one, sampled && input.rulesOutFaults()));
    array("warnings", input.warnings(), json::writeString);
    json.writeEndObject();
  }

  private void finding(Finding finding, boolean accepted) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", finding.kind());
    json.writeStringField("class", finding.className());
    json.writeStringField("signature", FindingSignature.of(finding));
    json.writeBooleanField("accepted", accepted);
    if (finding instanceof LinearizabilityFinding calls) {
      calls(calls);
    } else if (finding instanceof SerializabilityFinding cycle) {
      new CycleJson(json).write(cycle);
    } else if (finding instanceof MemoryModelFinding order) {
      new OrderJson(json).write(order);
    } else if (finding instanceof FaultFinding faulty) {
      new ExplorationJson(json).fault(faulty);
      diagnosis(faulty.diagnosis());
    }
    Witness witness = finding.witness();
    if (witness != null) {
      new ExplorationJson(json).witness(witness);
    }
    tests(finding.tests());
    json.writeEndObject();
  }

  private void calls(LinearizabilityFinding finding) throws IOException {
    json.writeStringField("model", finding.model());
    json.writeNumberField("occurrences", finding.occurrences());
    json.writeStringField("explanation", finding.example().explanation());
    if (finding.example().before() != null) {
      json.writeStringField("before", finding.example().before());
    }
    array("operations", finding.example().operations(), call -> operation(call, finding));
    json.writeNumberField("culprit", finding.example().culprit());
    if (finding.example().ignoreHint() != null) {
      json.writeStringField("liftedByIgnoring", finding.example().ignoreHint());
    }
    diagnosis(finding.diagnosis());
  }

  private void diagnosis(Diagnosis diagnosis) throws IOException {
    array("repairs", diagnosis.repairs(), this::repair);
    if (!diagnosis.notes().isEmpty()) {
      array("repairNotes", diagnosis.notes(), json::writeString);
    }
    if (diagnosis.command() != null) {
      json.writeStringField("recordAccessesWith", diagnosis.command());
    }
  }

  private void tests(TestNames tests) throws IOException {
    if (!tests.equals(TestNames.NONE)) {
      array("tests", tests.certain(), json::writeString);
      array("candidateTests", tests.candidates(), json::writeString);
      json.writeBooleanField("moreTests", tests.truncated());
    }
  }

  private void repair(Repair repair) throws IOException {
    json.writeStartObject();
    array("sections", repair.sections(), this::section);
    json.writeNumberField("disables", repair.disables());
    RepairVerification tried = repair.verification();
    if (tried != null) {
      json.writeBooleanField("verified", tried.verdict() == Verdict.OK);
      json.writeObjectFieldStart("verification");
      json.writeStringField("verdict", tried.verdict().label());
      json.writeNumberField("executions", tried.executions());
      json.writeStringField("reason", tried.reason());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void section(AtomicSection section) throws IOException {
    json.writeStartObject();
    json.writeStringField("file", section.start().file());
    json.writeStringField("method", section.start().method());
    json.writeNumberField("from", section.from());
    json.writeNumberField("to", section.to());
    json.writeEndObject();
  }

  /** One call a line, as in a history file. */
  private void operation(Operation call, LinearizabilityFinding finding) throws IOException {
    StringWriter line = new StringWriter();
    try (JsonGenerator compact = compactGenerator(line)) {
      new HistoryLine(compact).write(call, finding.threadNames().get(call.thread()));
    }
    json.writeRawValue(line.toString());
  }

  private void doubt(UnknownReason doubt) throws IOException {
    json.writeStartObject();
    json.writeStringField("class", doubt.className());
    json.writeNumberField("objects", doubt.objects());
    json.writeStringField("reason", doubt.reason());
    json.writeEndObject();
  }

  private void coverage(ClassCoverage coverage, boolean clean) throws IOException {
    json.writeStartObject();
    json.writeStringField("class", coverage.className());
    json.writeStringField("model", coverage.model());
    array("methods", coverage.methods(), json::writeString);
    json.writeNumberField("objects", coverage.objects());
    json.writeNumberField("operations", coverage.checked());
    json.writeNumberField("overlapping", coverage.overlapping());
    if (clean && coverage.callsPerFault() > 1) {
      json.writeNumberField("faultRateBelow", 1.0 / coverage.callsPerFault());
    }
    json.writeObjectFieldStart("leftOut");
    for (Map.Entry<String, Long> left : coverage.leftOut().entrySet()) {
      json.writeNumberField(left.getKey(), left.getValue());
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private <T> void array(String name, Collection<T> parts, Part<T> writer) throws IOException {
    json.writeArrayFieldStart(name);
    for (T part : parts) {
      writer.write(part);
    }
    json.writeEndArray();
  }
}
