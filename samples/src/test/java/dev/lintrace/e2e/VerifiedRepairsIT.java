package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.explored.ExplorationBatch;
import dev.lintrace.e2e.explored.FaultyClasses;
import dev.lintrace.e2e.explored.Scenario;
import dev.lintrace.e2e.harness.AtomicityGap;
import dev.lintrace.explorer.client.ScheduleText;
import dev.lintrace.samples.Variants;
import dev.lintrace.scheduler.schedule.Schedule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** An exploration's first repair closes the marked gap and is verified; its schedule replays. */
class VerifiedRepairsIT {
  private static final List<Scenario> FAULTY_SAMPLES =
      Stream.of(
              Variants.StackPop.class,
              Variants.CoarseAdd.class,
              Variants.CoarseRemove.class,
              Variants.CoarseBoth.class,
              Variants.OptimisticAdd.class,
              Variants.OptimisticRemove.class,
              Variants.OptimisticBoth.class,
              Variants.TreeAdd.class,
              Variants.TreeRemove.class,
              Variants.TreeBoth.class)
          .map(Scenario::of)
          .toList();

  /** Clients in which both narrowed methods fail. */
  private static final List<Scenario> TWO_GAPS =
      Stream.<Class<?>>of(
              Variants.CoarseBoth.class, Variants.OptimisticBoth.class, Variants.TreeBoth.class)
          .map(type -> Scenario.of(type, "", "add(1); remove(1) || add(1); remove(1)"))
          .toList();

  private static final Scenario DEADLOCK =
      Scenario.of(FaultyClasses.LockOrderInversion.class, "", "forth() || back()");
  private static final Scenario EXCEPTION =
      Scenario.of(FaultyClasses.CheckThenRead.class, "", "length() || forget()");
  private static final Scenario INVARIANT =
      Scenario.of(FaultyClasses.TwoCopies.class, "", "store(1) || store(2)");
  private static final Scenario TWO_RACES =
      Scenario.of(FaultyClasses.TwoRaces.class, "", "draw(); claim() || draw(); claim()");
  private static final Scenario LATE_LOCK =
      Scenario.of(FaultyClasses.LateLock.class, "", "getAndIncrement() || getAndIncrement()")
          .withModel("counter");
  private static final Scenario WRONG_ON_ONE_THREAD =
      Scenario.of(
              FaultyClasses.WrongOnOneThread.class,
              "",
              "getAndIncrement(); get() || getAndIncrement()")
          .withModel("counter");
  private static final List<Scenario> FAULTY_CLASSES =
      List.of(DEADLOCK, EXCEPTION, INVARIANT, TWO_RACES, LATE_LOCK);

  private static Map<Scenario, JsonNode> reports;

  @BeforeAll
  static void explore() throws Exception {
    reports =
        ExplorationBatch.explore(
            Stream.of(FAULTY_SAMPLES, TWO_GAPS, FAULTY_CLASSES, List.of(WRONG_ON_ONE_THREAD))
                .flatMap(List::stream)
                .toList());
  }

  @ParameterizedTest
  @FieldSource("FAULTY_SAMPLES")
  void theFirstRepairOfAFaultySampleIsVerifiedAndCoversItsGap(Scenario sample) throws IOException {
    String name = sample.type().getSimpleName();
    List<AtomicityGap> gaps =
        gapsOf(sample.type().getSuperclass()).stream()
            .filter(gap -> name.matches("(?i).*(both|" + gap.method() + ")"))
            .toList();

    for (JsonNode finding : findings(sample)) {
      assertThat(verifiedSections(finding))
          .as("%s, with %s", finding, gaps)
          .isNotEmpty()
          .allMatch(section -> gaps.stream().anyMatch(gap -> gap.isCoveredBy(section)));
    }
  }

  @ParameterizedTest
  @FieldSource("TWO_GAPS")
  void whatARepairLeavesIsRepairedToo(Scenario sample) throws IOException {
    assertEachFirstRepairCovers(sample, gapsOf(sample.type().getSuperclass()));
  }

  @ParameterizedTest
  @FieldSource("FAULTY_CLASSES")
  void everyKindOfFindingGetsAVerifiedRepair(Scenario faulty) throws IOException {
    assertEachFirstRepairCovers(faulty, gapsOf(faulty.type()));
  }

  @Test
  void theFaultsAreOfThoseKinds() {
    assertThat(
            FAULTY_CLASSES.stream()
                .map(faulty -> findings(faulty).get(0).required("kind").asText()))
        .containsExactly(
            "deadlock", "exception", "invariant", "linearizability", "linearizability");
  }

  @Test
  void aRepairThatLeavesAViolationIsNotVerified() {
    assertThat(findings(WRONG_ON_ONE_THREAD).findValues("verified"))
        .isNotEmpty()
        .noneMatch(JsonNode::asBoolean);
    assertThat(findings(WRONG_ON_ONE_THREAD).findValues("verification"))
        .allMatch(one -> one.required("verdict").asText().equals("violation"));
  }

  @Test
  void aScheduleIsEnoughToReplayAndABadOneIsRefused() throws Exception {
    List<Scenario> found = Stream.concat(FAULTY_SAMPLES.stream(), FAULTY_CLASSES.stream()).toList();
    List<Scenario> replays = new ArrayList<>();
    for (Scenario one : found) {
      replays.add(Scenario.of(one.type()).withModel(one.model()).replaying(schedule(one)));
    }
    String reason =
        findings(WRONG_ON_ONE_THREAD).findValue("verification").required("reason").asText();
    Scenario left =
        WRONG_ON_ONE_THREAD.under("none").replaying(reason.substring(reason.lastIndexOf(' ') + 1));
    String good = schedule(DEADLOCK);
    Schedule tooShort = new Schedule(List.of(0), false);
    Scenario mismatch = DEADLOCK.replaying(ScheduleText.parse(good).with(tooShort).toString());
    Map<Scenario, String> bad =
        Map.of(
            DEADLOCK.replaying(good.substring(0, good.length() - 4)), "garbled",
            Scenario.of(DEADLOCK.type(), "", "forth() || forth()").replaying(good), "client");

    Map<Scenario, JsonNode> again =
        ExplorationBatch.explore(
            Stream.of(replays, List.of(left, mismatch), bad.keySet())
                .flatMap(one -> one.stream())
                .toList());

    for (int i = 0; i < found.size(); i++) {
      JsonNode before = findings(found.get(i)).get(0);
      JsonNode after = again.get(replays.get(i)).at("/inputs/0/findings/0");
      for (String key : List.of("kind", "client", "setup", "schedule", "interleaving")) {
        assertThat(after.get(key))
            .as("%s of %s", key, found.get(i))
            .isEqualTo(before.required(key));
      }
    }
    assertThat(again.get(left).path("verdict").asText()).isEqualTo("violation");
    assertThat(again.get(mismatch).path("verdict").asText()).isEqualTo("unknown");
    assertThat(again.get(mismatch).toString()).contains("the schedule does not fit");
    bad.forEach(
        (scenario, words) ->
            assertThat(again.get(scenario).path("refusal").asText())
                .contains(words)
                .hasLineCount(1));
  }

  private static void assertEachFirstRepairCovers(Scenario scenario, List<AtomicityGap> gaps) {
    for (JsonNode finding : findings(scenario)) {
      List<JsonNode> sections = verifiedSections(finding);
      assertThat(gaps)
          .as("%s", sections)
          .hasSameSizeAs(sections)
          .allMatch(gap -> sections.stream().anyMatch(gap::isCoveredBy));
    }
  }

  private static List<JsonNode> verifiedSections(JsonNode finding) {
    assertThat(finding.at("/repairs/0/verified").asBoolean()).as("%s", finding).isTrue();
    return finding.at("/repairs/0/sections").valueStream().toList();
  }

  private static JsonNode findings(Scenario scenario) {
    JsonNode findings = reports.get(scenario).at("/inputs/0/findings");
    assertThat(findings).as("%s: %s", scenario, reports.get(scenario)).isNotEmpty();
    return findings;
  }

  private static String schedule(Scenario scenario) {
    return findings(scenario).get(0).required("schedule").asText();
  }

  private static List<AtomicityGap> gapsOf(Class<?> type) throws IOException {
    return AtomicityGap.in(type.getName());
  }
}
