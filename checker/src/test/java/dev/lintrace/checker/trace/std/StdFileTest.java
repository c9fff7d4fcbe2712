package dev.lintrace.checker.trace.std;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.serializability.SerializabilityAnalysis;
import dev.lintrace.checker.analysis.serializability.SerializabilityCheck;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.event.Serialized;
import dev.lintrace.checker.trace.export.ExportFormat;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StdFileTest {

  @TempDir Path folder;

  @Test
  void aSerializedCopyNeedsNoFile() throws Exception {
    Path file = file("a|begin|0 a|r(V7[1])|here b|w(V7[1])|2 a|w(V7[1])|3 a|end|4");
    List<EventStream> streams = new ArrayList<>();
    StdFile.read(file, Budget.unlimited(), streams::add);
    EventStream copy = Serialized.copy(streams.get(0));
    var expected = SerializabilityCheck.check(streams.get(0), Budget.unlimited());
    Files.delete(file);

    assertThat(expected.findings()).hasSize(1);
    assertThat(SerializabilityCheck.check(copy, Budget.unlimited())).isEqualTo(expected);
  }

  @Test
  void transactionsThatNeverEndCanFormACycle() throws Exception {
    String trace = "a|begin|1 b|begin|1 a|w(x)|2 b|w(y)|2 a|r(y)|3 b|r(x)|3";
    assertThat(check(trace, null).verdict()).isEqualTo(Verdict.VIOLATION);
  }

  @Test
  void namesThatDifferAtAllAreDifferentLocations() throws Exception {
    List<String> names =
        List.of("V", "V0", "V1", "V01", "V10", "V1[0]", "V1[1]", "1V", "V" + "9".repeat(30));
    for (String one : names) {
      for (String other : names) {
        CheckResult result =
            check("a|begin|1 a|r(%s)|2 b|w(%s)|3 a|r(%1$s)|4".formatted(one, other), null);
        assertThat(result.verdict()).isEqualTo(one.equals(other) ? Verdict.VIOLATION : Verdict.OK);
        assertThat(result.inputs().get(0).findings())
            .allSatisfy(
                finding ->
                    assertThat(finding.diagram().edges().get(0).in().text())
                        .isEqualTo("writes " + one));
      }
    }
    assertThat(check("a|begin|1 a|w(x)|2 b|acq(x)|3 a|w(x)|4", null).verdict())
        .isEqualTo(Verdict.OK);
  }

  @Test
  void aBrokenLineIsNamedWithItsCause() {
    refused("a|r(x)|1 a|w(x)", null, "line 2: expected thread|event|location, but found 'a|w(x)'");
    refused("a|read(x)|1 a|r(x)|1", null, "line 1: expected r, w, acq");
    refused("a|r(x)|1  a|r(x|1", null, "line 3: no closing bracket in 'r(x'");
    refused("a|r(x)|1 a|w()|1", null, "line 2: no name in brackets after 'w'");
    refused("a|begin|1 b|end|1", null, "line 2: an end without a begin in thread 'b'");
  }

  @Test
  void aPropertyMustSuitTheInput() throws Exception {
    refused("a|r(x)|1", Linearizability.PROPERTY, "linearizability needs calls with their results");
    refused(
        "{\"op\":\"a|r(x)|1\"}", SerializabilityAnalysis.PROPERTY, "serializability needs memory");
    assertThat(check("", SerializabilityAnalysis.PROPERTY).warnings())
        .singleElement()
        .asString()
        .contains("nothing was checked");
  }

  @Test
  void theGraphIsAWindowAtTheCycleWithItsNamesEscaped() throws Exception {
    String cycle =
        "a|begin|1 a|r(\"\\&)|2 b|w(\"\\&)|3 " + "c|r(y)|0 ".repeat(900) + "a|r(\"\\&)|4";
    StringWriter dot = new StringWriter();
    List<String> notes =
        Checker.export(file("c|r(y)|0 ".repeat(900) + cycle), null, ExportFormat.DOT, dot);
    assertThat(notes).containsExactly("the graph shows 501 of 1804 events, around the first cycle");
    assertThat(dot.toString())
        .contains("e902 [label=\"read \\\"\\\\&amp;\\n2\", color=red")
        .contains(
            "e902 -> e903 [color=blue]", "e903 -> e1804 [color=blue]", "e902 -> e1804 [weight")
        .doesNotContain("e1 ");
  }

  private void refused(String lines, Property property, String message) {
    assertThatThrownBy(() -> check(lines, property))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("input") + ": " + message);
  }

  private CheckResult check(String lines, Property property) throws Exception {
    CheckOptions options = CheckOptions.DEFAULTS.withProperty(property);
    return new Checker(options).check(List.of(file(lines)));
  }

  private Path file(String lines) throws Exception {
    return Files.writeString(folder.resolve("input"), lines.replace(' ', '\n'));
  }
}
