package dev.lintrace.checker.trace.recorded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.analysis.serializability.SerializabilityAnalysis;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceSummary;
import dev.lintrace.recorder.read.TraceVisitor;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Traces that release 0.1.0 wrote, and that every later version must read. The zip is never
 * recorded anew; it also holds the program.
 */
class ReleasedFormatTest {
  private static final Path FOLDER = Path.of("src/test/resources/released");
  private static final CheckOptions COUNTER =
      CheckOptions.DEFAULTS.withModels(List.of("Kept$Counter=counter"));

  private static FileSystem zip;

  @BeforeAll
  static void open() throws IOException {
    zip = FileSystems.newFileSystem(FOLDER.resolve("version-1.zip"));
  }

  @AfterAll
  static void close() throws IOException {
    zip.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"calls", "ordered", "values", "killed"})
  void everyEventAndDefinitionIsRead(String trace) throws Exception {
    List<String> lines = new ArrayList<>();

    TraceSummary summary = TraceReader.read(zip.getPath(trace), writingTo(lines));

    assertThat(summary.formatVersion()).isOne();
    assertThat(summary.damage()).isNull();
    assertThat(summary.nothingLost()).isTrue();
    assertThat(summary.complete()).isEqualTo(!trace.equals("killed"));
    // Only the order within a thread is promised.
    lines.sort(Comparator.comparing(line -> line.substring(0, line.indexOf(' '))));
    describe(summary.catalog(), lines);
    // The files were written by the release, whose Java names for these differ.
    String expected =
        Files.readString(FOLDER.resolve(trace + ".txt"), UTF_8)
            .replace(" burst", " epoch")
            .replace("sameness=", "idEquality=");
    assertThat(lines).isEqualTo(expected.lines().toList());
  }

  @Test
  void callsShowTheLostUpdate() throws Exception {
    assertThat(check("calls", COUNTER).counts()).isEqualTo(new InputCounts(3, 20, 1, 0));
  }

  @Test
  void soDoTheRingsOfAKilledJvm() throws Exception {
    InputResult result = check("killed", COUNTER);

    assertThat(result.counts()).isEqualTo(new InputCounts(2, 16, 1, 0));
    assertThat(result.complete()).isFalse();
  }

  @Test
  void orderedAccessesShowTheCycleAndItsTest() throws Exception {
    InputResult result =
        check("ordered", CheckOptions.DEFAULTS.withProperty(SerializabilityAnalysis.PROPERTY));

    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATION);
    assertThat(result.findings().get(0).tests().certain()).containsExactly("Kept#races");
  }

  @Test
  void epochsAreSequentiallyConsistent() throws Exception {
    InputResult result = check("values", CheckOptions.DEFAULTS.withProperty(MemoryModels.SC));

    assertThat(result.verdict()).isEqualTo(Verdict.OK);
    assertThat(result.accesses()).isPositive();
  }

  private static InputResult check(String trace, CheckOptions options) throws Exception {
    return new Checker(options).check(List.of(zip.getPath(trace))).inputs().get(0);
  }

  /** A line for each event, led by its first argument: the thread, for all but exposed. */
  private static TraceVisitor writingTo(List<String> lines) {
    return (TraceVisitor)
        Proxy.newProxyInstance(
            TraceVisitor.class.getClassLoader(),
            new Class<?>[] {TraceVisitor.class},
            (proxy, event, args) -> {
              List<Object> rest = Arrays.asList(args).subList(1, args.length);
              lines.add(
                  args[0]
                      + " "
                      + event.getName()
                      + " "
                      + rest.stream().map(ReleasedFormatTest::text).toList());
              return null;
            });
  }

  /** In a list, a box has its type, since 5 and 5L are different values. */
  private static String text(Object argument) {
    return argument instanceof List<?> values
        ? values.stream()
            .map(
                value ->
                    value instanceof Number
                        ? value.getClass().getSimpleName() + " " + value
                        : String.valueOf(value))
            .toList()
            .toString()
        : String.valueOf(argument);
  }

  private static void describe(TraceCatalog catalog, List<String> lines) {
    List<IntFunction<?>> tables =
        List.of(
            catalog::threadName,
            catalog::classDef,
            catalog::method,
            catalog::site,
            catalog::enumConstant,
            catalog::field,
            catalog::place,
            catalog::test);
    for (IntFunction<?> table : tables) {
      for (int id = 1; table.apply(id) != null; id++) {
        lines.add("#" + id + " " + table.apply(id));
      }
    }
    Arrays.stream(NoteKind.values())
        .flatMap(kind -> catalog.notes(kind).stream())
        .map(TraceCatalog.Note::toString)
        .sorted()
        .forEach(lines::add);
  }
}
