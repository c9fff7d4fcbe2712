package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.AtomicityGap;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.programs.AllVariants;
import dev.lintrace.e2e.programs.Counters;
import dev.lintrace.e2e.programs.ThreeBugs;
import dev.lintrace.samples.ArrayStack;
import dev.lintrace.samples.CoarseListSet;
import dev.lintrace.samples.LockedTreeSet;
import dev.lintrace.samples.OptimisticListSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first repair of each finding names the lines at fault. */
@Isolated("its races need both cores")
class RepairsIT {
  private static final List<String> SETS =
      names(CoarseListSet.class, OptimisticListSet.class, LockedTreeSet.class);
  private static final String STACK = ArrayStack.class.getName();
  private static final String DEQUE = "java.util.concurrent.ConcurrentLinkedDeque";
  private static final String LONG_MAP = "org.jctools.maps.NonBlockingHashMapLong";
  private static final String NOISE = "--noise=0.2";

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource({"add, add", "remove, remove", "both, add|remove"})
  void aNarrowedLockIsWidenedAgain(String narrowing, String methods) throws Exception {
    assumeTwoCores();

    JsonNode input = runSamples(narrowing).expectVerdict("violation");

    for (String set : SETS) {
      assertFirstRepairsCoverAGap(input, set, methods);
    }
  }

  @Test
  void theStackAndTwoKnownBugsGetRepairsAtTheirFaults() throws Exception {
    assumeTwoCores();
    JavaProgram program = JavaProgram.of(ThreeBugs.class, "jctools-core-3.1.0");

    JsonNode input =
        run(String.join(":", STACK, DEQUE, LONG_MAP), program, NOISE).expectVerdict("violation");

    assertFirstRepairsLieIn(input, DEQUE, "pollFirst");
    assertFirstRepairsLieIn(input, LONG_MAP, "putIfMatch");
    AtomicityGap gap = AtomicityGap.in(STACK).get(0);
    assertThat(firstRepairs(input, STACK))
        .isNotEmpty()
        .allSatisfy(
            sections ->
                assertThat(sections)
                    .singleElement()
                    .extracting(RepairsIT::lines)
                    .isEqualTo("pop:" + gap.opens() + "-" + gap.closes()));
  }

  @Test
  void theCorrectVariantsAreOk() throws Exception {
    JsonNode input = runSamples("none").expectVerdict("ok");

    assertThat(input.at("/counts/objects").asInt()).isEqualTo(4 * 2000);
  }

  @Test
  void aGapIsFoundBetweenAnyTwoKindsOfStep() throws Exception {
    List<String> counters =
        names(
            Counters.InArray.class,
            Counters.InAtomic.class,
            Counters.UnderMonitor.class,
            Counters.UnderLock.class,
            Counters.InMap.class);

    JsonNode input =
        run(String.join(":", counters), JavaProgram.of(Counters.class), "--model=counter")
            .expectVerdict("violation");

    for (String counter : counters) {
      assertFirstRepairsCoverAGap(input, counter, "getAndIncrement");
    }
  }

  private ProcessResult runSamples(String narrowing) throws Exception {
    JavaProgram program = JavaProgram.of(AllVariants.class).withArgs(narrowing);
    return run(String.join(":", SETS) + ":" + STACK, program, NOISE);
  }

  private ProcessResult run(String traced, JavaProgram program, String flag) throws Exception {
    return Shell.in(folder).run(traced, program, "--fields=ordered", "--format=json", flag);
  }

  private static void assertFirstRepairsCoverAGap(JsonNode input, String type, String methods)
      throws Exception {
    List<AtomicityGap> gaps =
        AtomicityGap.in(type).stream().filter(gap -> gap.method().matches(methods)).toList();
    assertThat(firstRepairs(input, type))
        .as("the first repairs of %s, with %s", type, gaps)
        .isNotEmpty()
        .allSatisfy(
            sections ->
                assertThat(sections)
                    .anyMatch(section -> gaps.stream().anyMatch(gap -> gap.isCoveredBy(section))));
  }

  private static void assertFirstRepairsLieIn(JsonNode input, String type, String method) {
    assertThat(firstRepairs(input, type))
        .isNotEmpty()
        .allSatisfy(sections -> assertThat(sections.findValuesAsText("method")).contains(method));
  }

  /** For each finding on a class, the sections of its first repair. */
  private static List<JsonNode> firstRepairs(JsonNode input, String type) {
    List<JsonNode> repairs = new ArrayList<>();
    for (JsonNode finding : input.required("findings")) {
      if (finding.required("class").asText().equals(type)) {
        repairs.add(finding.at("/repairs/0/sections"));
      }
    }
    return repairs;
  }

  private static String lines(JsonNode section) {
    return section.required("method").asText()
        + ":"
        + section.get("from")
        + "-"
        + section.get("to");
  }

  private static List<String> names(Class<?>... classes) {
    return Stream.of(classes).map(Class::getName).toList();
  }

  private static void assumeTwoCores() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "one core overlaps too few calls");
  }
}
