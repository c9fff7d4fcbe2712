package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lintrace.e2e.harness.BuildOutputs;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("its races need both cores")
class ReadmeIT {
  @Test
  void theFirstCommandPrintsTheCounterexample(@TempDir Path folder) throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "one core overlaps too few calls");
    String command = Files.readString(BuildOutputs.ROOT.resolve("README.md")).split("```(sh)?")[1];
    // Links keep the trace out of the clone, and make the script find its home from elsewhere.
    Path samples = folder.resolve("samples");
    Path script = Files.createDirectory(folder.resolve("bin")).resolve("lintrace");
    Files.createSymbolicLink(samples, BuildOutputs.ROOT.resolve("samples"));
    Files.createSymbolicLink(script, BuildOutputs.ROOT.resolve("bin/lintrace"));

    ProcessResult exit =
        Shell.in(folder).execute(List.of("sh", "-c", "PATH=$JAVA_HOME/bin:$PATH" + command));
    // JUnit warns of links that lead out of its folder.
    Files.delete(samples);
    Files.delete(script);

    assertThat(exit.expectStatus(1).out())
        .contains("violation", "pollFirst()", "addFirst(2)", "peekLast()")
        .contains("S03JdkDequePeekLast.java:");
  }
}
