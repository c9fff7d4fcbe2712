package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.Named.named;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.Jdk;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.harness.TestEffort;
import dev.lintrace.samples.S01CorrectMap;
import dev.lintrace.samples.S02CorrectQueue;
import dev.lintrace.samples.S03JdkDequePeekLast;
import dev.lintrace.samples.S04CommonsPutIfAbsent;
import dev.lintrace.samples.S05JcToolsLostPut;
import dev.lintrace.samples.S06JcToolsIsEmpty;
import dev.lintrace.samples.S07AgronaEmptyPoll;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Real bugs in published artifacts are found, in just the rounds that the sample itself counts. */
@Isolated("its races need both cores")
class KnownBugsIT {
  private static final String LONG_MAP = "org.jctools.maps.NonBlockingHashMapLong";
  private static final String SPSC_QUEUE = "org.jctools.queues.SpscLinkedQueue";

  record Case(String traced, int callsARound, JavaProgram sample) {}

  @TempDir Path folder;

  static Stream<Arguments> bugs() {
    return withJdks(
        List.of(
            named(
                "JDK-8256833",
                new Case(
                    "java.util.concurrent.ConcurrentLinkedDeque",
                    4,
                    JavaProgram.of(S03JdkDequePeekLast.class))),
            named(
                "Commons Collections 735",
                new Case(
                    "org.apache.commons.collections4.map.StaticBucketMap",
                    3,
                    JavaProgram.of(S04CommonsPutIfAbsent.class, "commons-collections4-4.5.0"))),
            named(
                "JCTools 319",
                new Case(
                    LONG_MAP, 3, JavaProgram.of(S05JcToolsLostPut.class, "jctools-core-3.1.0"))),
            named(
                "JCTools 292",
                new Case(
                    SPSC_QUEUE, 3, JavaProgram.of(S06JcToolsIsEmpty.class, "jctools-core-3.0.0"))),
            named(
                "Agrona 216",
                new Case(
                    "org.agrona.concurrent.ManyToOneConcurrentLinkedQueue",
                    3,
                    JavaProgram.of(S07AgronaEmptyPoll.class, "agrona-1.23.1")))));
  }

  static Stream<Arguments> correctCode() {
    return withJdks(
        List.of(
            named(
                "ConcurrentHashMap",
                new Case(
                    "java.util.concurrent.ConcurrentHashMap",
                    3,
                    JavaProgram.of(S01CorrectMap.class))),
            named(
                "ConcurrentLinkedQueue",
                new Case(
                    "java.util.concurrent.ConcurrentLinkedQueue",
                    3,
                    JavaProgram.of(S02CorrectQueue.class))),
            named(
                "JCTools 319, fixed",
                new Case(
                    LONG_MAP, 3, JavaProgram.of(S05JcToolsLostPut.class, "jctools-core-3.2.0"))),
            named(
                "JCTools 292, fixed",
                new Case(
                    SPSC_QUEUE,
                    3,
                    JavaProgram.of(S06JcToolsIsEmpty.class, "jctools-core-3.1.0")))));
  }

  /** The JDKs take turns, or in a thorough build each takes every case. */
  private static Stream<Arguments> withJdks(List<Named<Case>> cases) {
    List<Jdk> jdks = Jdk.installed();
    if (TestEffort.THOROUGH) {
      return jdks.stream().flatMap(jdk -> cases.stream().map(c -> Arguments.of(c, jdk)));
    }
    return IntStream.range(0, cases.size())
        .mapToObj(i -> Arguments.of(cases.get(i), jdks.get((i + 1) % jdks.size())));
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("bugs")
  void everyImpossibleRoundIsReported(Case bug, Jdk jdk) throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "one core overlaps too few calls");

    ProcessResult exit =
        new Shell(jdk, folder).run(bug.traced, bug.sample.optimized(), "--format=json");

    long impossible = exit.roundCounts().impossible();
    assertThat(impossible).as("rounds in which the sample saw the bug").isPositive();
    JsonNode input = exit.expectVerdict("violation");
    assertAllWasChecked(input, bug, exit.roundCounts());
    assertThat(input.at("/counts/violations").asLong()).as("%s", exit).isEqualTo(impossible);
    long occurrences = 0;
    for (JsonNode finding : input.required("findings")) {
      assertThat(finding.required("kind").asText()).isEqualTo("linearizability");
      assertThat(finding.required("class").asText()).isEqualTo(bug.traced);
      assertThat(finding.required("operations")).hasSizeBetween(2, bug.callsARound);
      occurrences += finding.required("occurrences").asLong();
    }
    assertThat(occurrences).isEqualTo(impossible);
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("correctCode")
  void correctCodeIsOk(Case correct, Jdk jdk) throws Exception {
    JavaProgram sample = correct.sample.withArgs("20000");

    ProcessResult exit = new Shell(jdk, folder).run(correct.traced, sample, "--format=json");

    assertThat(exit.roundCounts()).isEqualTo(new ProcessResult.RoundCounts(20_000, 0));
    JsonNode input = exit.expectVerdict("ok");
    assertAllWasChecked(input, correct, exit.roundCounts());
    assertThat(input.required("findings")).isEmpty();
  }

  private static void assertAllWasChecked(
      JsonNode input, Case run, ProcessResult.RoundCounts roundCounts) {
    assertThat(input.required("complete").asBoolean()).isTrue();
    JsonNode counts = input.required("counts");
    assertThat(counts.required("objects").asLong()).isEqualTo(roundCounts.rounds());
    assertThat(counts.required("operations").asLong())
        .isEqualTo(roundCounts.rounds() * run.callsARound);
    assertThat(counts.required("unknown").asLong()).isZero();
  }
}
