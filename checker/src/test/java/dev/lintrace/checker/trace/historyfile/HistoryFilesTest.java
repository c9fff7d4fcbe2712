package dev.lintrace.checker.trace.historyfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.export.ExportFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, a tilde ends a line. */
class HistoryFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ok        |     | ~# queue~enq 1 1 2~enq 2 3 4~deq 1 5 6~peek 2 7 8
          violation |     | ~# queue~enq 1 1 2~deq -1 3 4
          ok        |     | ~# queue~enq 1 1 2~deq -1 2 4
          ok        |     | ~# stack~pop 2 5 6~push 1 1 2~push 2 3 4
          violation |     | ~# set~insert 1 1 2~contains_false 1 3 4
          ok        | [3] | ~# priorityqueue~insert 1 1 2~insert 2 3 4~poll 3 5 6~poll 2 7 8
          violation |     | ~# priorityqueue~insert 1 1 2~insert 2 3 4~poll 1 5 6
          violation |     | 0 :invoke :write 1~0 :ok :write 1~0 :invoke :read nil~0 :ok :read nil
          violation | 1   | 0 :invoke :cas [1 2]~0 :fail :cas [1 2]
          ok        | 1   | 0 :invoke :cas [1 2]~0 :fail :cas [1 2] :no-leader
          ok        |     | 0 :invoke :write 1~0 :info :write :timed-out~1 :invoke :read nil~1 :ok :read 1
          ok        |     | 0 :invoke :write [7 1]~0 :ok :write [7 1]~0 :invoke :read [8 nil]~0 :ok :read [8 nil]
          ok        | 1   | {:process 0 :type :invoke :f :cas :value [1 2]}{:process 0 :type :fail :f :cas}
          violation |     | {:process 0 :type :invoke :f :dequeue}{:process 0 :type :ok :f :dequeue :value 1}
          ok        | [1] | {"thread": "a", "op": "pop", "result": 1.0, "call": 1, "return": 2}
          violation | [1] | {"thread": 1, "op": "pop", "result": null, "call": 1, "return": 2}
          unknown   |     | {"thread": 1, "op": "pop", "exception": "Oops", "call": 1, "return": 2}
          """)
  void aFileAndItsExportsGetTheirVerdictWithNoModelNamed(
      String verdict, String initial, String text) throws Exception {
    Path file = file(text);
    assertThat(HistoryReads.check(file, null, initial).verdict().label()).isEqualTo(verdict);
    for (ExportFormat form : new ExportFormat[] {ExportFormat.JSONL, ExportFormat.EDN}) {
      Path exported = HistoryReads.export(file, initial, form, folder.resolve("exported"));
      assertThat(HistoryReads.check(exported, null, null).verdict().label()).isEqualTo(verdict);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
                |   | {"thread": 1, "op": "poll", "call": 1}          | from queue, priority-queue
          queue |   | ~{"thread": 1, "op": "offer", "call": 1}        | line 2: the queue model has no
          queue |   | {"thread": 1, "op": "pol", "call": 1}           | no operation like 'pol()'
          queue | 3 | {"thread": 1, "op": "poll", "call": 1}          | --initial does not suit the queue
          queue | [ | {"thread": 1, "op": "poll", "call": 1}          | --initial: the JSON is cut short
                |   | {"thread": 1, "op": "pop"}                      | line 1: "call" is missing
                |   | {"thread": 1, "op": "pop", "call": "x"}         | "call" must be a whole number
                |   | {"thread":1, "op":"pop", "call":2, "return":1}  | before its call
                |   | {"thread": 1, "thread": 2}                      | 'thread' appears twice
                |   | ~{"thread": 1, "op": "pop"~{"thread": 1}        | line 2: not JSON
                |   | [{"thread": 1, "op": "pop", "call": 1}          | cut short
                |   | {:process 0 :type :ok :f :read}                 | completes no invocation
                |   | ~{:process 0 :type :invoke~                     | line 2: '{' is never closed
                |   | 0 :invoke :read nil~0 :o                        | line 2: expected 'process
                |   | ~# stack~enq 1 2 3                              | line 3: a stack has no method
                |   | hello                                           | line 1: not a trace, nor
          """)
  void aBadFileGetsItsCause(String model, String initial, String text, String cause) {
    assertThatThrownBy(() -> HistoryReads.check(file(text), model, initial))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "~~", "[]", "; nothing", "# set"})
  void nothingToCheckIsOkWithAWarning(String text) throws Exception {
    InputResult result = HistoryReads.check(file(text), null, null);
    assertThat(result.verdict()).isEqualTo(Verdict.OK);
    assertThat(result.warnings()).singleElement().asString().contains("nothing was checked");
  }

  @Test
  void aMisspeltKeyGetsAWarning() throws Exception {
    Path file = file("{\"thread\": 1, \"op\": \"pop\", \"call\": 1, \"retrun\": 2}");
    assertThat(HistoryReads.check(file, null, null).warnings())
        .contains("line 1: the key 'retrun' means nothing here");
  }

  @Test
  void readingEndsWhenTheTimeIsUp() throws Exception {
    Checker hurried = new Checker(CheckOptions.DEFAULTS.withTimeout(Duration.ZERO));
    assertThat(hurried.check(List.of(file("# set"))).verdict()).isEqualTo(Verdict.UNKNOWN);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("history"), text.replace('~', '\n'));
  }
}
