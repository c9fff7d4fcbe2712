package dev.lintrace.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParallelInputsTest {
  private static final String WRITE = "0 :invoke :write 1\n0 :ok :write 1\n";

  @TempDir Path folder;

  @Test
  void smallFilesKeepTheirOrderAndTheirOwnVerdicts() throws Exception {
    List<Path> logs = new ArrayList<>();
    for (int seen = 0; seen < 12; seen++) {
      logs.add(log(seen, WRITE + "1 :invoke :read nil\n1 :ok :read " + seen % 3 + "\n"));
    }

    List<InputResult> results = new Checker(CheckOptions.DEFAULTS).check(logs).inputs();

    assertThat(results).hasSameSizeAs(logs);
    for (int i = 0; i < logs.size(); i++) {
      assertThat(results.get(i).path()).isEqualTo(logs.get(i).toString());
      assertThat(results.get(i).verdict()).isEqualTo(i % 3 == 1 ? Verdict.OK : Verdict.VIOLATION);
    }
  }

  @Test
  void theFirstBadFileIsNamedThoughALaterOneFailsSooner() throws Exception {
    String orphan = "1 :ok :read 1\n";
    List<Path> logs = List.of(log(0, WRITE), log(1, WRITE.repeat(2_000) + orphan), log(2, orphan));

    assertThatThrownBy(() -> new Checker(CheckOptions.DEFAULTS).check(logs))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(logs.get(1).toString())
        .hasMessageContaining("4001");
  }

  private Path log(int number, String text) throws IOException {
    return Files.writeString(folder.resolve(number + ".log"), text);
  }
}
