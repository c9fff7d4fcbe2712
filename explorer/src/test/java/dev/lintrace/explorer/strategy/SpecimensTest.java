package dev.lintrace.explorer.strategy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lintrace.explorer.specimens.Explored;
import dev.lintrace.explorer.specimens.LockSpecimens;
import dev.lintrace.explorer.specimens.MemorySpecimens;
import dev.lintrace.explorer.specimens.UndecidableSpecimens;
import dev.lintrace.explorer.specimens.WaitingSpecimens;
import dev.lintrace.scheduler.launch.ChildJvm;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class SpecimensTest {
  private record Client(Class<?> type, String calls, String how, List<String> ends) {
    String line() {
      return type.getName() + "\t" + calls + "\t" + how;
    }
  }

  private static final Client TRACED =
      new Client(MemorySpecimens.Pair.class, "locked | looks", "EVENTS", List.of());
  private static final Client SERVED =
      new Client(UndecidableSpecimens.Served.class, "ask", "ONCE", List.of());
  private static final List<Client> STATED = stated();
  private static final List<Client> RANDOM = random(Integer.getInteger("lintrace.clients", 25));
  private static final Map<Client, List<String>> ANSWERS = new HashMap<>();
  private static int matches;

  @BeforeAll
  static void explore() throws Exception {
    List<Client> clients =
        Stream.of(STATED, RANDOM, List.of(TRACED, SERVED)).flatMap(List::stream).toList();
    Path classes =
        Path.of(Explored.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String request = classes + "\n" + clients.stream().map(Client::line).collect(joining("\n"));
    byte[] answer =
        ChildJvm.run(SpecimenTask.class, request.getBytes(UTF_8), Duration.ofMinutes(3));
    List<String> lines = new String(answer, UTF_8).lines().toList();
    for (int i = 0; i < clients.size(); i++) {
      ANSWERS.put(clients.get(i), List.of(lines.get(i).split("\t", -1)));
    }
    matches = Integer.parseInt(lines.get(clients.size()));
  }

  @TestFactory
  Stream<DynamicTest> eachClientEndsInJustTheWaysThatItStates() {
    return STATED.stream().map(client -> dynamicTest(client.line(), () -> check(client)));
  }

  @Test
  void equalStatesHaveEqualFuturesAndEveryReductionFindsEveryOutcome() {
    for (Client client : RANDOM) {
      assertThat(ANSWERS.get(client)).as(client.calls()).allMatch(end -> end.matches("[\\w |]+"));
    }
    assertThat(matches).isGreaterThan(1000);
  }

  @Test
  void accessesComeWithTheirStacks() {
    assertThat(ANSWERS.get(TRACED))
        .containsExactly(
            "thread 1 calls Pair.locked",
            "ACQUIRE monitor of Pair [locked]",
            "READ Pair.left [locked, racy]",
            "WRITE Pair.left [locked, racy]",
            "READ Pair.right [locked, racy]",
            "WRITE Pair.right [locked, racy]",
            "RELEASE monitor of Pair [locked]",
            "end",
            "thread 2 calls Pair.looks",
            "READ Pair.looks [looks]",
            "end");
  }

  @Test
  void aWaitThatAnUncontrolledThreadCouldEndIsNoDeadlock() {
    assertThat(ANSWERS.get(SERVED))
        .containsExactly("cut: the wait might be ended by the uncontrolled thread server in ask");
  }

  private static void check(Client client) {
    String pattern =
        Stream.of(String.join("\n", client.ends()).split("\\.\\.\\.", -1))
            .map(Pattern::quote)
            .collect(joining(".*"));
    assertThat(String.join("\n", ANSWERS.get(client))).as(client.line()).matches(pattern);
  }

  /** Those that leave a thread stuck come first, so that all others run on what is left. */
  private static List<Client> stated() {
    List<Client> clients = new ArrayList<>();
    Stream.of(
            UndecidableSpecimens.class,
            WaitingSpecimens.class,
            LockSpecimens.class,
            MemorySpecimens.class)
        .flatMap(group -> Stream.of(group.getClasses()))
        .forEach(
            type -> {
              for (Explored one : type.getAnnotationsByType(Explored.class)) {
                clients.add(new Client(type, one.client(), one.how().name(), List.of(one.ends())));
              }
            });
    return clients;
  }

  private static List<Client> random(int count) {
    Class<?> type = MemorySpecimens.Medley.class;
    List<String> names =
        Stream.of(type.getDeclaredMethods())
            .map(Method::getName)
            .filter(name -> !name.contains("$"))
            .sorted(Comparator.naturalOrder())
            .toList();
    Random random = new Random(1);
    List<Client> clients = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Object[] calls = random.ints(4, 0, names.size()).mapToObj(names::get).toArray();
      String client =
          i % 5 == 0 ? "%s | %s | %s".formatted(calls) : "%s %s | %s %s".formatted(calls);
      clients.add(new Client(type, client, "EVERY_SCHEDULE", List.of()));
    }
    return clients;
  }
}
