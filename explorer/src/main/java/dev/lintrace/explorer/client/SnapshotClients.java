package dev.lintrace.explorer.client;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The simple clients of a single-writer snapshot (Amram et al., DISC 2022). Each thread writes only
 * its own slot. Two of them may switch, once, from the initial value to one other; the rest write
 * the initial value. If a snapshot does not depend on its values, any fault shows in such a client.
 */
final class SnapshotClients {
  static final int MAX_THREADS = 3;
  static final int MAX_CALLS = 4;
  static final ClientCall SCAN = new ClientCall("scan", List.of());

  private static final int MAX_SWITCHING = 2;

  private enum Action {
    SWITCH,
    SCAN,
    KEEP
  }

  private final List<ClientCall> setup;
  private final int slots;
  private final @Nullable Object initial;
  private final @Nullable Object other;

  /** The setup must end in a scan, which tells the model what the slots hold at first. */
  SnapshotClients(ExploredClass target, List<ClientCall> setup, List<?> firstScan) {
    this.setup = setup;
    slots = Math.min(firstScan.size(), MAX_THREADS);
    CallTemplate update = CallTemplates.find(target, "update", "kv", true);
    Class<?> type = update == null ? Object.class : update.types().get(1);
    Object first = firstScan.get(0);
    boolean uniform = first != null && firstScan.stream().allMatch(first::equals);
    Object literal =
        first instanceof Long whole && whole == whole.intValue() ? whole.intValue() : first;
    initial = uniform && target.takes(update(0, literal)) ? literal : null;
    Object one = CallTemplate.literal(type, 1);
    other = String.valueOf(one).equals(String.valueOf(first)) ? CallTemplate.literal(type, 2) : one;
  }

  static boolean supports(ExploredClass target) {
    CallTemplate update = CallTemplates.find(target, "update", "kv", true);
    return update != null && update.types().get(0) == int.class && target.takes(SCAN);
  }

  /** The smallest first. */
  List<Client> clients() {
    List<Client> clients = new ArrayList<>();
    int kinds = Action.values().length;
    for (int calls = 2; calls <= MAX_CALLS; calls++) {
      List<Client> ofSize = new ArrayList<>();
      int[] word = new int[calls];
      do {
        Client client = client(word, kinds);
        if (client != null) {
          ofSize.add(client);
        }
      } while (BoundedClients.advance(word, kinds * MAX_THREADS));
      ofSize.sort(Comparator.comparing(client -> client.threads().size()));
      clients.addAll(ofSize);
    }
    return clients;
  }

  /**
   * Each element of the word encodes a thread and its action. Null unless the client is simple, and
   * can fail.
   */
  private @Nullable Client client(int[] word, int kinds) {
    List<List<ClientCall>> threads = new ArrayList<>();
    Set<Integer> switched = new HashSet<>();
    for (int letter : word) {
      int thread = letter / kinds;
      if (thread == threads.size()) {
        threads.add(new ArrayList<>());
      }
      Action action = Action.values()[letter % kinds];
      boolean mayWrite = thread < slots && (action == Action.SWITCH || initial != null);
      if (thread != threads.size() - 1
          || (action != Action.SCAN && !mayWrite)
          || (action == Action.KEEP && switched.contains(thread))) {
        return null;
      }
      if (action == Action.SWITCH) {
        switched.add(thread);
      }
      Object value = action == Action.SWITCH ? other : initial;
      threads.get(thread).add(action == Action.SCAN ? SCAN : update(thread, value));
    }
    boolean scans = threads.stream().anyMatch(thread -> thread.contains(SCAN));
    return scans && threads.size() > 1 && !switched.isEmpty() && switched.size() <= MAX_SWITCHING
        ? new Client(setup, threads)
        : null;
  }

  private static ClientCall update(int slot, @Nullable Object value) {
    return new ClientCall("update", Arrays.asList(slot, value));
  }
}
