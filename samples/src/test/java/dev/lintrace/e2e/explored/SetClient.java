package dev.lintrace.e2e.explored;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Random calls on a set of two keys, and what they can return when they run one at a time. */
public record SetClient(List<Call> setup, List<List<Call>> threads) {
  private static final List<String> METHODS = List.of("add", "remove", "add", "remove", "contains");
  private static final List<List<Integer>> SHAPES =
      List.of(List.of(2, 2), List.of(2, 1), List.of(1, 1, 1));

  /** A method and its key. */
  public record Call(String method, int key) {
    boolean apply(Set<Integer> set) {
      return switch (method) {
        case "add" -> set.add(key);
        case "remove" -> set.remove(key);
        default -> set.contains(key);
      };
    }
  }

  public static SetClient random(Random random) {
    List<Integer> shape = SHAPES.get(random.nextInt(SHAPES.size()));
    return new SetClient(calls(random, 2), shape.stream().map(n -> calls(random, n)).toList());
  }

  private static List<Call> calls(Random random, int count) {
    return Stream.generate(
            () -> new Call(METHODS.get(random.nextInt(METHODS.size())), 1 + random.nextInt(2)))
        .limit(count)
        .toList();
  }

  public String setupText() {
    return text(setup);
  }

  public String text() {
    return threads.stream().map(SetClient::text).collect(joining(" || "));
  }

  private static String text(List<Call> calls) {
    return calls.stream().map(call -> call.method + "(" + call.key + ")").collect(joining("; "));
  }

  /** Each as compact JSON. */
  public Set<String> sequentialOutcomes() {
    Set<Integer> set = new HashSet<>();
    setup.forEach(call -> call.apply(set));
    Set<String> outcomes = new HashSet<>();
    goOn(set, threads.stream().<List<Boolean>>map(calls -> new ArrayList<>()).toList(), outcomes);
    return outcomes;
  }

  private void goOn(Set<Integer> set, List<List<Boolean>> results, Set<String> outcomes) {
    boolean done = true;
    for (int thread = 0; thread < threads.size(); thread++) {
      List<Boolean> own = results.get(thread);
      if (own.size() < threads.get(thread).size()) {
        done = false;
        Set<Integer> after = new HashSet<>(set);
        own.add(threads.get(thread).get(own.size()).apply(after));
        goOn(after, results, outcomes);
        own.remove(own.size() - 1);
      }
    }
    if (done) {
      outcomes.add(results.toString().replace(" ", ""));
    }
  }
}
