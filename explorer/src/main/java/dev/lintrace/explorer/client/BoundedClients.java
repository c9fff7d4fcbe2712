package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One stage of client generation: all clients of one shape over some operations and keys, except
 * those that differ from another only in the order of their threads, or in the names of their keys
 * and values.
 *
 * @param shape how many calls each thread makes, ascending
 * @param keys 1 or 2
 */
record BoundedClients(
    List<Integer> shape,
    List<CallTemplate> operations,
    int keys,
    List<InitialContents> allContents) {

  /** Smaller stages are explored first. */
  int size() {
    return calls() + keys;
  }

  /** About how many clients it has. */
  double estimatedClients() {
    long alike = shape.size() - shape.stream().distinct().count();
    return starts().size() * Math.pow(alphabet().size(), calls()) / (alike == 2 ? 6 : alike + 1);
  }

  boolean covers(BoundedClients other) {
    return shape.equals(other.shape)
        && keys >= other.keys
        && operations.containsAll(other.operations);
  }

  /** Such as {@code 1+2}. */
  String shapeText() {
    return shape.stream().map(String::valueOf).collect(joining("+"));
  }

  /** Such as {@code add, remove on two keys}. */
  String operationsText() {
    String names = operations.stream().map(CallTemplate::name).distinct().collect(joining(", "));
    if (operations.stream().noneMatch(operation -> operation.takes(CallTemplate.KEY))) {
      return names;
    }
    return names + (keys == 1 ? " on one key" : " on two keys");
  }

  /** The likeliest to fail first. */
  List<Client> clients() {
    List<CallTemplate.Use> alphabet = alphabet();
    List<List<Client>> byRisk = new ArrayList<>();
    for (int risk = 0; risk <= calls(); risk++) {
      byRisk.add(new ArrayList<>());
    }
    for (InitialContents start : starts()) {
      int[] word = new int[calls()];
      do {
        if (threadsAscend(word)) {
          List<CallTemplate.Use> uses = Arrays.stream(word).mapToObj(alphabet::get).toList();
          if (usesFirstKey(start, uses)) {
            Client client = client(start, uses);
            byRisk.get(calls() - risk(client)).add(client);
          }
        }
      } while (advance(word, alphabet.size()));
    }
    return byRisk.stream().flatMap(List::stream).toList();
  }

  /** A race takes writers in different threads, and shows in a later call that only reads. */
  private static int risk(Client client) {
    int risk = 0;
    for (List<ClientCall> thread : client.threads()) {
      for (int i = 0; i < thread.size(); i++) {
        boolean shouldQuery = i > 0 && i == thread.size() - 1;
        risk += ClientCall.soundsLikeQuery(thread.get(i).name()) == shouldQuery ? 1 : 0;
      }
    }
    return risk;
  }

  private int calls() {
    return shape.stream().mapToInt(Integer::intValue).sum();
  }

  private List<CallTemplate.Use> alphabet() {
    return operations.stream().flatMap(operation -> operation.uses(keys).stream()).toList();
  }

  private List<InitialContents> starts() {
    return allContents.stream()
        .filter(start -> start.ranks().stream().allMatch(rank -> rank < keys))
        .sorted(Comparator.comparing(start -> start.setup().size()))
        .toList();
  }

  /** Keys may be ordered, so the second can stand for the first only where that is not used. */
  private static boolean usesFirstKey(InitialContents start, List<CallTemplate.Use> uses) {
    List<Integer> ranks = new ArrayList<>(start.ranks());
    uses.forEach(use -> ranks.addAll(use.ranks()));
    return ranks.isEmpty() || ranks.contains(0);
  }

  private boolean threadsAscend(int[] word) {
    int at = 0;
    for (int thread = 1; thread < shape.size(); thread++) {
      int length = shape.get(thread - 1);
      int next = at + length;
      if (shape.get(thread) == length
          && Arrays.compare(word, at, next, word, next, next + length) > 0) {
        return false;
      }
      at = next;
    }
    return true;
  }

  private Client client(InitialContents start, List<CallTemplate.Use> uses) {
    AtomicInteger next = new AtomicInteger(start.newValue());
    List<ClientCall> calls = new ArrayList<>();
    uses.forEach(use -> calls.add(use.call(start.keys(), start.oldValue(), next::getAndIncrement)));
    List<List<ClientCall>> threads = new ArrayList<>();
    int at = 0;
    for (int length : shape) {
      threads.add(calls.subList(at, at + length));
      at += length;
    }
    return new Client(start.setup(), threads);
  }

  /** Counts up in the given base; false once all words were seen. */
  static boolean advance(int[] word, int base) {
    for (int i = word.length - 1; i >= 0; i--) {
      if (++word[i] < base) {
        return true;
      }
      word[i] = 0;
    }
    return false;
  }
}
