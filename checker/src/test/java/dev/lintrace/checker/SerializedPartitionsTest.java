package dev.lintrace.checker;

import static dev.lintrace.checker.trace.event.Serialized.copy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.PartitionRunner;
import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.input.Input;
import dev.lintrace.checker.trace.input.RecordingMode;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An analysis gives the same result when its partitions and their results travel as bytes. */
class SerializedPartitionsTest {
  private static final CheckOptions COUNTER =
      CheckOptions.DEFAULTS.withModels(List.of("Kept$Counter=counter"));

  @TempDir Path folder;
  private int partitionsSent;

  @ParameterizedTest
  @CsvSource({
    "calls, linearizability, VIOLATION",
    "killed, linearizability, VIOLATION",
    "ordered, serializability, VIOLATION",
    "values, sc, OK"
  })
  void ofRecordedTraces(String trace, String property, Verdict verdict) throws Exception {
    Path zip = Path.of("src/test/resources/released/version-1.zip");
    try (FileSystem traces = FileSystems.newFileSystem(zip)) {
      assertSameResult(traces.getPath(trace), COUNTER, property, verdict);
    }
  }

  @Test
  void ofAHistoryFile() throws Exception {
    String history =
        """
        {:process 0, :type :invoke, :f :write, :value 1}
        {:process 0, :type :ok, :f :write, :value 1}
        {:process 1, :type :invoke, :f :cas, :value [1 2]}
        {:process 2, :type :invoke, :f :read, :value nil}
        {:process 2, :type :ok, :f :read, :value 3}
        """;
    assertSameResult(file(history), CheckOptions.DEFAULTS, "linearizability", Verdict.VIOLATION);
  }

  @Test
  void ofAnStdFile() throws Exception {
    Path cycle = file("a|begin|1\na|r(x)|2\nb|w(x)|3\na|w(x)|4\na|end|5\n");
    assertSameResult(cycle, CheckOptions.DEFAULTS, "serializability", Verdict.VIOLATION);
  }

  @ParameterizedTest
  @CsvSource({"sc, VIOLATION", "tso, OK"})
  void ofAnAxeFile(String property, Verdict verdict) throws Exception {
    Path storeBuffering = file("0: M[0] := 1\n0: M[1] == 0\n1: M[1] := 1\n1: M[0] == 0\n");
    assertSameResult(storeBuffering, CheckOptions.DEFAULTS, property, verdict);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text);
  }

  private void assertSameResult(Path input, CheckOptions base, String name, Verdict verdict)
      throws Exception {
    Analysis<?, ?> analysis =
        Analyses.all(base).stream()
            .filter(one -> one.property().name().equals(name))
            .findFirst()
            .orElseThrow();
    CheckOptions options = base.withProperty(analysis.property());
    InputResult local = new Checker(options).check(List.of(input)).inputs().get(0);
    Checker sending = new Checker(options, List.of(new Remote<>(analysis)));
    InputResult remote = copy(sending.check(List.of(input))).inputs().get(0);

    assertThat(partitionsSent).isPositive();
    assertThat(local.verdict()).isEqualTo(verdict);
    assertThat(remote).usingRecursiveComparison().isEqualTo(local);
  }

  /** Has another instance check a copy of each partition. */
  private final class Remote<P extends Serializable, R extends Serializable>
      implements Analysis<P, R> {
    private final Analysis<P, R> analysis;

    Remote(Analysis<P, R> analysis) {
      this.analysis = analysis;
    }

    @Override
    public Property property() {
      return analysis.property();
    }

    @Override
    public RecordingMode needs() {
      return analysis.needs();
    }

    @Override
    public void split(Input input, Budget budget, PartitionRunner<P, R> runner, Tally tally)
        throws BadInputException {
      analysis.forNextInput().split(input, budget, runner, tally);
    }

    @Override
    public synchronized R check(P partition, Budget budget) {
      partitionsSent++;
      return copy(analysis.forNextInput().check(copy(partition), budget));
    }
  }
}
