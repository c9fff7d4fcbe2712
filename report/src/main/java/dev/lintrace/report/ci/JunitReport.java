package dev.lintrace.report.ci;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.Headlines;
import dev.lintrace.report.text.TextReport;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * JUnit XML: a suite for each input, and a case for each finding, each unknown reason and each
 * class that passed.
 */
public final class JunitReport {
  private static final String FAILURE = "failure";
  private static final String ERROR = "error";
  private static final String SKIPPED = "skipped";

  /** Why a case did not pass. The detail is printable already. */
  private record Problem(String element, String type, String message, String detail) {}

  private record Case(@Nullable String className, String name, @Nullable Problem problem) {
    boolean is(String element) {
      return problem != null && problem.element.equals(element);
    }
  }

  private final XMLStreamWriter xml;

  private JunitReport(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static void write(CheckResult result, Writer out) throws IOException {
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      new JunitReport(xml).result(result);
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e.getCause());
    }
    out.write('\n');
  }

  private void result(CheckResult result) throws XMLStreamException {
    List<List<Case>> suites = new ArrayList<>();
    for (InputResult input : result.inputs()) {
      suites.add(cases(input, result));
    }
    xml.writeStartDocument("UTF-8", "1.0");
    open(0, "testsuites");
    attribute("name", "lintrace");
    totals(suites.stream().flatMap(List::stream).toList());
    for (int i = 0; i < suites.size(); i++) {
      suite(result.inputs().get(i), suites.get(i), result.exploration());
    }
    close(0);
  }

  private static List<Case> cases(InputResult input, CheckResult whole) {
    List<Case> cases = new ArrayList<>();
    for (Finding finding : input.findings()) {
      boolean accepted = input.accepts(finding);
      String message = (accepted ? "Accepted by the baseline: " : "") + finding.text().title();
      Problem problem =
          new Problem(
              accepted ? SKIPPED : FAILURE,
              finding.kind(),
              message,
              TextReport.alone(finding, whole));
      cases.add(new Case(finding.className(), finding.signature(), problem));
    }
    for (UnknownReason unknown : input.unknownReasons()) {
      String why = Headlines.reason(unknown, whole.exploration());
      Problem problem = new Problem(ERROR, "unknown", why, PrintableText.of(why));
      cases.add(new Case(unknown.className(), input.property() + " not decided", problem));
    }
    for (ClassCoverage one : input.coverage()) {
      if (passed(one.className(), input)) {
        cases.add(new Case(one.className(), input.property() + " against " + one.model(), null));
      }
    }
    if (cases.isEmpty()) {
      cases.add(new Case(null, input.property().toString(), null));
    }
    return cases;
  }

  /** An unknown reason that names no class may concern any. */
  private static boolean passed(@Nullable String className, InputResult input) {
    return input.findings().stream().noneMatch(one -> Objects.equals(one.className(), className))
        && input.unknownReasons().stream()
            .noneMatch(one -> one.className() == null || one.className().equals(className));
  }

  private void suite(InputResult input, List<Case> cases, @Nullable ExplorationSummary search)
      throws XMLStreamException {
    open(1, "testsuite");
    attribute("name", input.name());
    totals(cases);
    attribute("skipped", count(cases, SKIPPED));
    // Servers keep only one of the cases that share a name.
    Map<List<String>, Integer> seen = new HashMap<>();
    for (Case one : cases) {
      String className = Objects.requireNonNullElse(one.className(), input.name());
      int nth = seen.merge(List.of(className, one.name()), 1, Integer::sum);
      open(2, "testcase");
      attribute("classname", className);
      attribute("name", nth == 1 ? one.name() : one.name() + " (" + nth + ")");
      attribute("time", "0");
      Problem problem = one.problem();
      if (problem == null) {
        xml.writeEndElement();
      } else {
        problem(problem);
        close(2);
      }
    }
    if (search != null) {
      output("system-out", ExplorationMessages.scope(input, search));
    }
    output("system-err", input.warnings());
    close(1);
  }

  private void output(String element, List<String> lines) throws XMLStreamException {
    if (!lines.isEmpty()) {
      open(2, element);
      xml.writeCharacters(lines.stream().map(PrintableText::of).collect(Collectors.joining("\n")));
      xml.writeEndElement();
    }
  }

  private void problem(Problem problem) throws XMLStreamException {
    open(3, problem.element());
    if (!problem.element().equals(SKIPPED)) {
      attribute("type", problem.type());
    }
    attribute("message", problem.message());
    xml.writeCharacters(problem.detail());
    xml.writeEndElement();
  }

  private void totals(List<Case> cases) throws XMLStreamException {
    attribute("tests", Integer.toString(cases.size()));
    attribute("failures", count(cases, FAILURE));
    attribute("errors", count(cases, ERROR));
    attribute("time", "0");
  }

  private static String count(List<Case> cases, String element) {
    return Long.toString(cases.stream().filter(one -> one.is(element)).count());
  }

  /** XML has no way to write most control characters, not even by number. */
  private void attribute(String name, String value) throws XMLStreamException {
    xml.writeAttribute(name, PrintableText.of(value));
  }

  private void open(int depth, String element) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeStartElement(element);
  }

  private void close(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeEndElement();
  }
}
