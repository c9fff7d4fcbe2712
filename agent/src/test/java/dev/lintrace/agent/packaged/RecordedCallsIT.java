package dev.lintrace.agent.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.e2e.targets.ApplicationCalls;
import dev.lintrace.e2e.targets.ComparedValues;
import dev.lintrace.e2e.targets.JdkCalls;
import dev.lintrace.recorder.format.NoteKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;

/** Each target program says, in a {@code // =} comment beside a line, what that line records. */
class RecordedCallsIT {
  private static final String EXPECTED = "// = ";
  private static final String[] VERIFY_THE_JDK_TOO = {
    "-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal"
  };

  @TempDir Path folder;

  @OnEachJdk
  void recordsTheProgramsJdkCollectionsAndNotTheJdksOwn(InstalledJdk jdk) throws Exception {
    TracedRun trace =
        check(jdk, "trace=java.util.concurrent.*Map:java.util.*Deque", JdkCalls.class);

    assertThat(trace.objects())
        .containsExactly(
            "ConcurrentHashMap([[a, 1]])",
            "ConcurrentLinkedDeque([1, 2])",
            "ConcurrentSkipListMap(sorted[])",
            "ConcurrentLinkedDeque()",
            "LinkedBlockingDeque(1)");
  }

  @OnSomeJdk
  void recordsApplicationAndLibraryClasses(InstalledJdk jdk) throws Exception {
    String options =
        "trace=*ApplicationCalls$*:org.jctools.maps.NonBlockingHashMapLong:*.StaticBucketMap"
            + ",exclude=*$Excluded:*$Base";
    TracedRun trace = check(jdk, options, ApplicationCalls.class);

    assertThat(trace.objects())
        .containsExactly("Cell(7)", "Cell()", "StaticBucketMap()", "NonBlockingHashMapLong()");
  }

  @OnSomeJdk
  void comparesValuesAsTheObjectDoes(InstalledJdk jdk) throws Exception {
    check(jdk, "trace=*HashMap:*Queue:*SkipListSet", ComparedValues.class);
  }

  private TracedRun check(InstalledJdk jdk, String options, Class<?> program) throws Exception {
    TracedRun trace = jdk.run(folder, options, program, VERIFY_THE_JDK_TOO).trace();
    Map<Integer, String> recorded = new TreeMap<>();
    for (TracedRun.Call call : trace.calls()) {
      assertThat(call.site()).as("the site of %s", call).isNotNull();
      assertThat(call.site().file()).isEqualTo(program.getSimpleName() + ".java");
      recorded.merge(call.site().line(), call.toString(), (first, next) -> first + "; " + next);
    }
    List<String> lines = new ArrayList<>();
    recorded.forEach((line, calls) -> lines.add(line + ": " + calls));
    assertThat(lines).containsExactlyElementsOf(expected(program));
    assertThat(trace.notes(NoteKind.NOT_WOVEN)).isEmpty();
    return trace;
  }

  private static List<String> expected(Class<?> program) throws IOException {
    Path source = Path.of("src/test/java", program.getName().replace('.', '/') + ".java");
    List<String> expected = new ArrayList<>();
    int number = 0;
    for (String line : Files.readAllLines(source)) {
      number++;
      if (line.contains(EXPECTED)) {
        expected.add(number + ": " + line.substring(line.indexOf(EXPECTED) + EXPECTED.length()));
      }
    }
    return expected;
  }
}
