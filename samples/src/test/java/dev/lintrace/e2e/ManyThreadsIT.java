package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.Jdk;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.programs.ManyShortThreads;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A thread that has ended costs the program nothing. */
@DisabledOnOs(OS.WINDOWS)
class ManyThreadsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"virtual, 100000, 21", "platform, 10000, 17"})
  void manyThreadsAreRecordedWithinBoundsAndChecked(String kind, int threads, int since)
      throws Exception {
    Optional<Jdk> jdk = Jdk.installed().stream().filter(it -> it.version() >= since).findFirst();
    assumeTrue(jdk.isPresent(), "needs JDK " + since);
    JavaProgram crowd =
        JavaProgram.of(ManyShortThreads.class)
            .withFlags("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx32m")
            .withArgs(kind, Integer.toString(threads));

    ProcessResult exit =
        new Shell(jdk.get(), folder).record(AbnormalExitTraces.ACCESSES, crowd).expectStatus(0);

    assertThat(exit.err()).isEmpty();
    List<Long> figures = exit.out().lines().map(Long::valueOf).toList();
    assertThat(figures.get(0)).as("growth of the heap").isLessThan(4 << 20);
    assertThat(figures.get(1)).as("descriptors").isLessThan(50);
    assertThat(AbnormalExitTraces.files(folder)).hasSize(2);
    for (Property property : AbnormalExitTraces.PROPERTIES) {
      InputResult result = AbnormalExitTraces.check(folder, property);
      assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.OK);
      assertThat(result.complete()).isTrue();
      assertThat(result.counts()).isEqualTo(new InputCounts(1, 2L * threads, 0, 0));
    }
  }
}
