package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.serializability.SerializabilityAnalysis;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.programs.AbnormalExits;
import dev.lintrace.e2e.programs.Queues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes and checks the traces of {@link AbnormalExits}. */
final class AbnormalExitTraces {
  static final String CALLS = "out=out,trace=" + Queues.LockedQueue.class.getName();
  static final String ACCESSES = CALLS + ",fields=ordered";

  /** Those that a trace of ordered accesses can decide. */
  static final List<Property> PROPERTIES =
      List.of(Linearizability.PROPERTY, SerializabilityAnalysis.PROPERTY);

  private AbnormalExitTraces() {}

  static JavaProgram program(String end, int rounds) {
    return JavaProgram.of(AbnormalExits.class)
        .withFlags("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx48m")
        .withArgs(end, Integer.toString(rounds));
  }

  static InputResult check(Path input, Property property) throws BadInputException {
    CheckOptions options = CheckOptions.DEFAULTS.withProperty(property);
    return new Checker(options).check(List.of(input)).inputs().get(0);
  }

  static void assertOnlyTheRaceIsFound(InputResult result) {
    assertThat(result.counts().violations()).as("%s", result).isOne();
    assertThat(result.findings())
        .isNotEmpty()
        .allSatisfy(found -> assertThat(found.className()).endsWith("RacyQueue"));
  }

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /**
   * Wraps a command so that it alone sees a mount, and runs {@code then} if it succeeds. Skips the
   * test where no user may mount.
   */
  static List<String> mounting(Shell shell, String mount, List<String> command, String then)
      throws IOException, InterruptedException {
    assumeTrue(
        shell.execute(List.of("sh", "-c", "unshare -rm mount " + mount)).status() == 0,
        "needs Linux user namespaces");
    String script = "mount " + mount + " && LC_ALL=C \"$@\" && " + then;
    List<String> wrapped = new ArrayList<>(List.of("unshare", "-rm", "sh", "-c", script, "sh"));
    wrapped.addAll(command);
    return wrapped;
  }
}
