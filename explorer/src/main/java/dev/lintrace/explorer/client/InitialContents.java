package dev.lintrace.explorer.client;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A setup, and the keys and values that the clients after it use.
 *
 * @param keys two, the lesser first
 * @param ranks those of the keys that the setup has added
 * @param oldValue the first that is added, by the setup or else by the client
 * @param newValue the first that the setup has not added
 */
record InitialContents(
    List<ClientCall> setup, List<Integer> keys, List<Integer> ranks, int oldValue, int newValue) {
  private static final List<Integer> KEYS = List.of(1, 2);

  /** Beside keys, values count from here, so that a report shows which is which. */
  private static final int FIRST_BESIDE_KEYS = 11;

  /** No, one and two elements, added by the filler after the constructor call, if there is one. */
  static List<InitialContents> generated(List<ClientCall> construction, CallTemplate filler) {
    boolean keyed = filler.takes(CallTemplate.KEY);
    int first = keyed ? FIRST_BESIDE_KEYS : 1;
    List<List<Integer>> contents =
        keyed
            ? List.of(List.of(), List.of(0), List.of(1), List.of(0, 1))
            : List.of(List.of(), List.of(0), List.of(0, 0));
    List<InitialContents> starts = new ArrayList<>();
    for (List<Integer> ranks : contents) {
      List<ClientCall> setup = new ArrayList<>(construction);
      AtomicInteger next = new AtomicInteger(first);
      for (int rank : ranks) {
        setup.add(filler.uses(2).get(rank).call(KEYS, first, next::getAndIncrement));
      }
      starts.add(new InitialContents(setup, KEYS, ranks, first, next.get()));
    }
    return starts;
  }

  /** The user's setup. Its first number is one key, and one that it lacks is the other. */
  static InitialContents given(List<ClientCall> setup) {
    List<List<Integer>> numbers =
        setup.stream()
            .filter(call -> !call.constructs())
            .map(call -> numbers(call).toList())
            .filter(some -> !some.isEmpty())
            .toList();
    if (numbers.isEmpty()) {
      return new InitialContents(setup, KEYS, List.of(0), 1, 1);
    }
    List<Integer> all = numbers.stream().flatMap(List::stream).toList();
    List<Integer> head = numbers.get(0);
    int absent =
        IntStream.iterate(head.get(0), n -> n + 1).dropWhile(all::contains).iterator().nextInt();
    int highest = all.stream().reduce(Math::max).orElseThrow();
    return new InitialContents(
        setup, List.of(head.get(0), absent), List.of(0), head.get(head.size() - 1), highest + 1);
  }

  private static Stream<Integer> numbers(ClientCall call) {
    return call.args().stream().filter(Integer.class::isInstance).map(Integer.class::cast);
  }
}
