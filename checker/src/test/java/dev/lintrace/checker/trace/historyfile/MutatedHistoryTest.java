package dev.lintrace.checker.trace.historyfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.oracle.BruteForce;
import dev.lintrace.checker.oracle.DataType;
import dev.lintrace.checker.oracle.FileType;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A text has no checksum, so a mutant may be another history. The verdict must be true of that. */
class MutatedHistoryTest {
  private static final DataType QUEUE = FileType.ALL.get(0);
  private static final String JSON =
      """
      {"thread": 1, "op": "offer", "args": [1], "call": 10, "return": 30}
      {"thread": 2, "op": "offer", "args": [2], "call": 20, "return": 40}
      {"thread": 3, "op": "poll", "result": 2, "call": 35, "return": 60}
      {"thread": 1, "op": "peek", "result": 1, "call": 50, "return": 70}
      {"thread": 2, "op": "poll", "result": 1, "call": 65, "return": 90}
      """;
  private static final String EDN =
      """
      {:process 1, :type :invoke, :f :offer, :value 1}
      {:process 2, :type :invoke, :f :offer, :value 2}
      {:process 1, :type :ok, :f :offer, :value 1}
      {:process 2, :type :ok, :f :offer, :value 2}
      {:process 1, :type :invoke, :f :poll, :value nil}
      {:process 1, :type :ok, :f :poll, :value 2}
      {:process 2, :type :invoke, :f :poll, :value nil}
      {:process 2, :type :ok, :f :poll, :value 1}
      """;

  @TempDir Path folder;

  static List<String> forms() {
    return List.of(JSON, EDN);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aMutantGetsTheBruteForcesVerdictOrARefusal(String text) throws Exception {
    Random random = new Random(1);
    Set<Verdict> confirmed = EnumSet.noneOf(Verdict.class);
    for (int round = 0; round < 300; round++) {
      String mutant = mutate(text, random);
      Path file = Files.writeString(folder.resolve("history"), mutant, ISO_8859_1);
      try {
        Verdict verdict = HistoryReads.check(file, QUEUE.model(), null).verdict();
        if (verdict != Verdict.UNKNOWN && !anOfferAnswers(HistoryReads.subjects(file))) {
          assertThat(verdict == Verdict.OK)
              .as(mutant)
              .isEqualTo(holds(HistoryReads.subjects(file)));
          confirmed.add(verdict);
        }
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).as(mutant).hasLineCount(1).startsWith(file.toString());
      }
    }
    assertThat(confirmed).containsExactlyInAnyOrder(Verdict.OK, Verdict.VIOLATION);
  }

  /** The brute force's queue gives no answer to an offer, so it cannot judge one. */
  private static boolean anOfferAnswers(List<ObjectHistory> subjects) {
    return subjects.stream()
        .flatMap(subject -> subject.history().stream())
        .filter(call -> call.method().name().equals("offer"))
        .anyMatch(call -> call.outcome() instanceof Outcome.Returned);
  }

  private static boolean holds(List<ObjectHistory> subjects) {
    return subjects.stream()
        .map(subject -> List.<Operation>copyOf(subject.history()))
        .allMatch(calls -> BruteForce.linearizable(QUEUE, calls));
  }

  private static String mutate(String text, Random random) {
    int at = random.nextInt(text.length());
    List<String> lines = new ArrayList<>(text.lines().toList());
    StringBuilder mutant = new StringBuilder(text);
    switch (random.nextInt(4)) {
      case 0 -> mutant.setLength(at);
      case 1 -> mutant.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
      case 2 -> {
        while (!Character.isDigit(text.charAt(at))) {
          at = random.nextInt(text.length());
        }
        mutant.setCharAt(at, Character.forDigit(random.nextInt(10), 10));
      }
      default -> {
        lines.remove(random.nextInt(lines.size()));
        return String.join("\n", lines);
      }
    }
    return mutant.toString();
  }
}
