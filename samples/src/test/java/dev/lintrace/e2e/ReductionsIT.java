package dev.lintrace.e2e;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.explored.ExplorationBatch;
import dev.lintrace.e2e.explored.FaultyClasses;
import dev.lintrace.e2e.explored.Scenario;
import dev.lintrace.e2e.explored.SetClient;
import dev.lintrace.samples.AvlSet;
import dev.lintrace.samples.PaxosPoints;
import dev.lintrace.samples.S14EclipseMerge;
import dev.lintrace.samples.S16StoreBuffering;
import dev.lintrace.samples.S17Peterson;
import dev.lintrace.samples.Variants;
import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.ManyToOneConcurrentLinkedQueue;
import org.apache.commons.collections4.map.StaticBucketMap;
import org.jctools.maps.NonBlockingHashMapLong;
import org.jctools.queues.SpscLinkedQueue;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each reduction gives the verdict and the outcomes of {@code none}, on every sample class. */
class ReductionsIT {
  private static final int QUICK = 2;

  /** Random clients for each class. */
  private static final int SEEDS = Integer.getInteger("lintrace.clients", QUICK);

  private static final List<String> REDUCTIONS = List.of("none", "safe", "eager", "lazy");
  private static final List<Class<?>> CORRECT_SETS =
      List.of(Variants.Coarse.class, Variants.Optimistic.class, Variants.Tree.class, AvlSet.class);
  private static final List<Class<?>> FAULTY_SETS =
      List.of(
          Variants.CoarseAdd.class,
          Variants.CoarseRemove.class,
          Variants.CoarseBoth.class,
          Variants.OptimisticAdd.class,
          Variants.OptimisticRemove.class,
          Variants.OptimisticBoth.class,
          Variants.TreeAdd.class,
          Variants.TreeRemove.class,
          Variants.TreeBoth.class);

  private static final Map<Scenario, String> VERDICTS = new LinkedHashMap<>();
  private static final Map<Scenario, SetClient> ON_CORRECT_SETS = new LinkedHashMap<>();
  private static final List<Scenario> ALL = new ArrayList<>();
  private static Map<Scenario, JsonNode> reports;

  @BeforeAll
  static void explore() throws Exception {
    addGivenClients();
    addLibraryRounds();
    addProtocols();
    ALL.addAll(VERDICTS.keySet());
    for (int seed = 0; seed < SEEDS; seed++) {
      addRandomClients(new Random(seed));
    }
    reports =
        ExplorationBatch.explore(
            ALL.stream().flatMap(one -> REDUCTIONS.stream().map(one::under)).toList());
  }

  private static void addGivenClients() {
    for (Class<?> set : FAULTY_SETS) {
      String call = set.getName().endsWith("Add") ? "add(2)" : "remove(1)";
      expect("violation", set, "add(1)", call + " || " + call);
    }
    addPair(Variants.Stack.class, Variants.StackPop.class, "push(1); pop() || pop()");
    addPair(Variants.Account.class, Variants.AccountRacy.class, "withdraw(70) || withdraw(60)");
    for (Class<?> type : List.of(Variants.Snapshot.class, Variants.SnapshotOnePass.class)) {
      // The fault needs two updates, for which none takes long.
      ALL.add(Scenario.of(type, "", "update(0, 1) || scan()").withModel("snapshot"));
      if (SEEDS > QUICK) {
        VERDICTS.put(
            Scenario.of(type, "scan()", "update(0, 1); update(1, 1) || scan()")
                .withModel("snapshot"),
            type == Variants.Snapshot.class ? "ok" : "violation");
      }
    }
    expect("ok", AvlSet.Racy.class, "add(1)", "add(2) || add(3)");
    expect("violation", FaultyClasses.LockOrderInversion.class, "", "forth() || back()");
    expect("violation", FaultyClasses.CheckThenRead.class, "", "length() || forget()");
  }

  private static void addLibraryRounds() {
    String claims = "putIfAbsent(5, 1) || putIfAbsent(5, 2); get(5)";
    expect("ok", ConcurrentHashMap.class, "", claims);
    expect("violation", StaticBucketMap.class, "new(17)", claims);
    String offers = "offer(1) || offer(2); poll()";
    expect("ok", ConcurrentLinkedQueue.class, "", offers);
    expect("violation", ManyToOneConcurrentLinkedQueue.class, "", offers);
    expect(
        "violation",
        ConcurrentLinkedDeque.class,
        "addLast(1)",
        "pollFirst() || addFirst(2); peekLast()");
    expect("violation", NonBlockingHashMapLong.class, "", "put(5, 1) || put(5, 2); get(5)");
    expect(
        "violation",
        SnapTreeMap.class,
        "put(4, 4); put(2, 2)",
        "lastEntry() || put(6, 6); remove(4)");
    expect(
        "violation", S14EclipseMerge.class, "", "first(); impossible() || second(); impossible()");
    // The first is fixed in this release, and the second is an estimate.
    expect("ok", SpscLinkedQueue.class, "", "poll(); isEmpty() || offer(1)");
    expect("ok", ConcurrentHashMap.class, "", "put(5, 1) || put(5, 2); isEmpty()");
  }

  private static void addProtocols() throws ClassNotFoundException {
    for (String mode : List.of("$Opaque", "$Volatile")) {
      // Both calls can see a raised flag, which they cannot when they run one at a time.
      Class<?> flags = Class.forName(S16StoreBuffering.class.getName() + mode);
      expect("violation", flags, "", "raiseXReadY() || raiseYReadX()");
      Class<?> counter = Class.forName(S17Peterson.class.getName() + mode);
      expect("ok", counter, "", "increment(0) || increment(1)");
    }
    String rivals = "add(0, 1, \"a\", 0); commit(0, 1) || add(0, 2, \"b\", 0); commit(0, 2)";
    VERDICTS.put(Scenario.of(PaxosPoints.class, "", rivals).withModel("quorum-tree"), "violation");
  }

  private static void expect(String verdict, Class<?> type, String setup, String client) {
    VERDICTS.put(Scenario.of(type, setup, client), verdict);
  }

  private static void addPair(Class<?> correct, Class<?> faulty, String client) {
    expect("ok", correct, "", client);
    expect("violation", faulty, "", client);
  }

  private static void addRandomClients(Random random) {
    for (Class<?> set : Stream.concat(CORRECT_SETS.stream(), FAULTY_SETS.stream()).toList()) {
      SetClient client = SetClient.random(random);
      Scenario scenario = Scenario.of(set, client.setupText(), client.text());
      ALL.add(scenario);
      if (CORRECT_SETS.contains(set)) {
        ON_CORRECT_SETS.put(scenario, client);
        VERDICTS.put(scenario, "ok");
      }
    }
    for (Class<?> stack : List.of(Variants.Stack.class, Variants.StackPop.class)) {
      String client = stackCalls(random, 1) + " || " + stackCalls(random, 3);
      ALL.add(Scenario.of(stack, stackCalls(random, 5), client));
    }
  }

  private static String stackCalls(Random random, int firstItem) {
    return IntStream.of(firstItem, firstItem + 1)
        .mapToObj(item -> random.nextBoolean() ? "push(" + item + ")" : "pop()")
        .collect(joining("; "));
  }

  @Test
  void eachAgreesWithNone() {
    for (Scenario scenario : ALL) {
      JsonNode oracle = reports.get(scenario.under("none"));
      for (String reduction : REDUCTIONS) {
        Scenario reduced = scenario.under(reduction);
        JsonNode report = reports.get(reduced);
        assertThat(report.at("/exploration/complete").asBoolean())
            .as("%s: %s", reduced, report)
            .isTrue();
        assertThat(report.at("/exploration/reduction").asText()).isEqualTo(reduction);
        assertThat(report.get("verdict")).as("%s", reduced).isEqualTo(oracle.get("verdict"));
        assertThat(outcomes(report)).as("%s", reduced).isNotEmpty().isEqualTo(outcomes(oracle));
      }
    }
  }

  @Test
  void noneTellsTheFaultyFromTheCorrect() {
    VERDICTS.forEach(
        (scenario, verdict) ->
            assertThat(reports.get(scenario.under("none")).path("verdict").asText())
                .as("%s: %s", scenario, reports.get(scenario.under("none")))
                .isEqualTo(verdict));
  }

  @Test
  void aCorrectlyLockedSetHasExactlyTheSequentialOutcomes() {
    assertThat(ON_CORRECT_SETS).isNotEmpty();
    ON_CORRECT_SETS.forEach(
        (scenario, client) ->
            assertThat(outcomes(reports.get(scenario.under("none"))))
                .as("%s", scenario)
                .isEqualTo(client.sequentialOutcomes()));
  }

  private static Set<String> outcomes(JsonNode report) {
    return report
        .at("/exploration/outcomes")
        .valueStream()
        .map(JsonNode::toString)
        .collect(toSet());
  }
}
