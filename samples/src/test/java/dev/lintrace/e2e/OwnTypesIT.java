package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.samples.S11OwnAccount;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A class with no known interface, as its own model. */
@Isolated("its races need both cores")
class OwnTypesIT {
  private static final String ACCOUNTS = S11OwnAccount.class.getName() + "$*";
  private static final JavaProgram SAMPLE = JavaProgram.of(S11OwnAccount.class);

  @TempDir Path folder;

  @Test
  void everyOverdraftIsAViolation() throws Exception {
    ProcessResult exit =
        Shell.in(folder).run(ACCOUNTS, SAMPLE.withArgs("racy", "5000"), "--format=json");
    long overdrafts = exit.roundCounts().impossible();
    JsonNode input = exit.expectVerdict(overdrafts == 0 ? "ok" : "violation");
    assertThat(input.at("/counts/violations").asLong()).isEqualTo(overdrafts);
  }

  @Test
  void aTraceIsReplayedOnlyWithAClassPath() throws Exception {
    Shell shell = Shell.in(folder);
    shell.run(ACCOUNTS, SAMPLE.withArgs("safe", "2000"), "--format=json").expectVerdict("ok");
    shell.lintrace("check", "lintrace-out", "--format=json").expectVerdict("unknown");
    shell.lintrace("check", "lintrace-out", "--model=self").expectRefusal("--classpath");
    shell
        .lintrace("check", "lintrace-out", "--format=json", "--classpath", SAMPLE.classPath())
        .expectVerdict("ok");
  }
}
