package dev.lintrace.scheduler.weave;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lintrace.scheduler.launch.ChildJvm;
import dev.lintrace.scheduler.launch.ChildTask;
import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class WeavingTest {
  /** For each method, those of its two runs. */
  private static Map<String, List<String>> transcripts;

  @BeforeAll
  static void transcribe(@TempDir Path folder) throws Exception {
    OddClasses.write(folder);
    String classPath = origin(Targets.class) + "\t" + folder;
    transcripts =
        ask(Transcribing.class, classPath, Targets.class.getName(), "Ancient", "Huge").stream()
            .map(line -> line.split("\t", 2))
            .collect(groupingBy(parts -> parts[0], mapping(parts -> parts[1], toList())));
  }

  @TestFactory
  Stream<DynamicTest> eachTargetReportsWhatItSaysAndTheSameAgain() {
    return Stream.of(Targets.class.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(Reports.class))
        .map(
            method ->
                dynamicTest(
                    method.getName(),
                    () -> check(method.getName(), method.getAnnotation(Reports.class).value())));
  }

  @Test
  void weavesAClassFileFromBeforeJava5() {
    check("Ancient", "enter Class; write field=3; exit Class; null");
  }

  @Test
  void namesAClassThatCannotBeWoven() {
    check("Huge", "enters Huge, which cannot be woven: Method too large...");
    assertThat(transcripts.get("unwoven"))
        .containsExactly("Huge cannot be woven: Method too large: Huge.Huge ()V");
  }

  @Test
  void theJvmAcceptsEachWovenClassOfAnOldLibraryAndOfTheLocks() throws Exception {
    List<String> answer =
        ask(Linking.class, "java/util/concurrent/locks", origin(SnapTreeMap.class).toString());

    assertThat(answer).hasSize(1);
    assertThat(Integer.parseInt(answer.get(0))).isGreaterThan(50);
  }

  private static void check(String method, String expected) {
    List<String> runs = transcripts.get(method);
    String pattern =
        Stream.of(expected.split("\\.\\.\\.", -1)).map(Pattern::quote).collect(joining(".*"));
    assertThat(runs.get(0)).matches(pattern).doesNotContain("REALLY HELD", "UNFINISHED");
    assertThat(runs.get(1)).isEqualTo(runs.get(0));
  }

  private static List<String> ask(Class<? extends ChildTask> task, String... lines)
      throws Exception {
    byte[] request = String.join("\n", lines).getBytes(UTF_8);
    return new String(ChildJvm.run(task, request, Duration.ofMinutes(2)), UTF_8).lines().toList();
  }

  private static Path origin(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
