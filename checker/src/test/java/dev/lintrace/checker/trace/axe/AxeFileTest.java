package dev.lintrace.checker.trace.axe;

import static dev.lintrace.checker.result.Verdict.OK;
import static dev.lintrace.checker.result.Verdict.UNKNOWN;
import static dev.lintrace.checker.result.Verdict.VIOLATION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.value.TraceInFile;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.event.Serialized;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, a slash ends a line. */
class AxeFileTest {
  private static final String BUFFERED = "0: M[0] := 1/0: M[1] == 0/1: M[1] := 1/1: M[0] == 0/";

  @TempDir Path folder;

  @Test
  void aSerializedTraceIsTheSame() throws Exception {
    String text = (BUFFERED + "7: sync/final M[1] == 1").replace('/', '\n');
    AxeTrace trace = AxeFile.read(Files.writeString(folder.resolve("trace"), text)).get(0);

    assertThat(Serialized.contents(Serialized.copy(trace))).isEqualTo(Serialized.contents(trace));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0: M[7] := 1/0: M[1] == 0/9: M[1] := 1/9: M[7] == 0                       | no  yes yes
          0:v7:=1/0:sync/0:v1==0/9:M[ 1 ]:=1/9 : sync # why/9:M[7]==0               | no  no  no
          0: v0 := 1 @ 1:/0: v1 := 1 @:/1: v1 == 1 @ 100 : 110/1: v0 == 0 @ :120    | no  no  yes
          0: { M[0] == 0; M[0] := 1 } @ 1:2/1: <M[0] == 1; M[0] := 2>/final M[0] == 2 | yes yes yes
          0: <M[0] == 0; M[0] := 1>/1: {M[0]==0;M[0]:=2}                            | no  no  no
          final v0 == 1/0: v0 := 1/0: v0 := 2                                       | no  no  no
          0: v0 := 1/0: v0 := 0/0: v0 := 1/1: v0 == 1/1: v0 == 0/1: v0 == 1         | yes yes yes
          0: v0 := 18446744073709551615/1: v0 == 18446744073709551615/check/# done  | yes yes yes
          0: v0 == 3                                                                | no  no  no
          final v0 == 3                                                             | no  no  no
          """)
  void everyFormOfOperationCounts(String lines, String allowed) throws Exception {
    Path file = file(lines);
    List<Property> models = List.of(MemoryModels.SC, MemoryModels.TSO, MemoryModels.PSO);
    for (int i = 0; i < models.size(); i++) {
      boolean expected = allowed.split(" +", -1)[i].equals("yes");
      assertThat(check(file, models.get(i)).inputs())
          .singleElement()
          .returns(expected ? OK : VIOLATION, InputResult::verdict)
          .returns(expected ? 0L : 1L, input -> input.counts().violations())
          .returns(null, InputResult::trace);
    }
  }

  @Test
  void eachTraceIsAnInputAndScIsTheDefault() throws Exception {
    CheckResult result =
        check(file("# title/# SB/" + BUFFERED + "check/check/#---/0: v0 == 0"), null);

    assertThat(result.inputs()).extracting(InputResult::verdict).containsExactly(VIOLATION, OK, OK);
    assertThat(result.inputs())
        .extracting(InputResult::trace)
        .containsExactly(
            new TraceInFile(1, 3, "SB"), new TraceInFile(2, 8, null), new TraceInFile(3, 10, null));
    assertThat(result.warnings()).singleElement().asString().contains("trace 2: it holds no");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          0: M[0] = 1             | expected ':=' or '==', but found '= 1'
          0: M[0] :=              | expected a value, but the line ends
          0: M[0] == -1           | expected a value, but found '-1'
          0: M[x] == 1            | expected an address, but found 'x] == 1'
          0 M[0] == 1             | expected ':', but found 'M[0] == 1'
          0: fence                | expected M[address], 'sync' or an atomic in brackets, but found 'fence'
          0: {v0 == 0; v1 := 1}   | an atomic must read and write the same address
          0: {v0 == 0; v0 := 1>   | expected '}', but found '>'
          0: v0 == 1 @ 5          | expected ':', but the line ends
          checks                  | expected the end of the line, but found 's'
          final M[0] == 2         | M[0] was given the final value 1 before
          0: v0 == 99999999999999999999 | '99999999999999999999' does not fit in 64 bits
          """)
  void badLineIsNamedWithItsCause(String line, String cause) throws Exception {
    Path file = file("final v0 == 1//" + line);

    assertThatThrownBy(() -> check(file, null))
        .isInstanceOf(BadInputException.class)
        .hasMessage(file + ": line 3: " + cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          0: sync        ; LINEARIZABILITY ; check it with --property sc, tso or pso
          0: sync        ; SERIALIZABILITY ; check it with --property sc, tso or pso
          T0|w(x)|1      ; TSO             ; tso needs memory accesses with their values
          {"op": "poll"} ; SC              ; sc needs memory accesses with their values
          """)
  void propertyMustSuitTheInput(String text, String name, String advice) throws Exception {
    Property property = named(name);
    Path file = file(text);

    assertThatThrownBy(() -> check(file, property))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void outOfTimeEveryTraceIsUnknown() throws Exception {
    CheckOptions options = CheckOptions.DEFAULTS.withTimeout(Duration.ZERO);

    CheckResult result = new Checker(options).check(List.of(file(BUFFERED + "check/" + BUFFERED)));

    assertThat(result.inputs()).extracting(InputResult::verdict).containsExactly(UNKNOWN, UNKNOWN);
  }

  @Test
  void baselineAcceptsOnlyTheTracesOfItsShape() throws Exception {
    Path file = file(BUFFERED + "check/0: v0 == 1");
    String signature = check(file, null).inputs().get(0).findings().get(0).signature();
    Path baseline = Files.writeString(folder.resolve("baseline"), signature);
    CheckOptions options = CheckOptions.DEFAULTS.withBaseline(baseline);

    assertThat(signature).isEqualTo("sc - write:M[0],read:M[1] write:M[1],read:M[0]");
    assertThat(new Checker(options).check(List.of(file)).inputs())
        .extracting(InputResult::verdict)
        .containsExactly(OK, VIOLATION);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SC", "TSO", "PSO"})
  @EnabledIfSystemProperty(named = "lintrace.corpus", matches = ".+")
  void litmusTestsGetThePublishedVerdicts(String model) throws Exception {
    Path corpus = Path.of(System.getProperty("lintrace.corpus"), "axe");

    List<String> verdicts =
        check(corpus.resolve("tests.axe"), named(model)).inputs().stream()
            .map(input -> input.verdict() + " " + input.trace().name())
            .map(line -> line.replaceFirst("^VIOLATION", "NO"))
            .toList();

    assertThat(verdicts).hasSize(199).isEqualTo(Files.readAllLines(corpus.resolve(model + ".txt")));
  }

  private static Property named(String name) {
    return Analyses.properties().stream()
        .filter(one -> one.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow();
  }

  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("input"), lines.replace('/', '\n'));
  }

  private static CheckResult check(Path file, @Nullable Property property)
      throws BadInputException {
    return new Checker(CheckOptions.DEFAULTS.withProperty(property)).check(List.of(file));
  }
}
