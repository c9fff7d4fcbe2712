package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Footprint;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The distinct labels of one search. */
final class TransitionLabels {
  private static final int BYTES_PER_ENTRY = 128;

  private final Map<Long, Integer> locations = new HashMap<>();
  private final Map<TransitionLabel, TransitionLabel> known = new HashMap<>();

  /** For each key, the threads that have used it. */
  private int[] users = new int[64];

  /** For each thread and key, the number of that use. */
  private final int[][] uses = new int[SchedulableProgram.MAX_THREADS][0];

  private int useCount;

  TransitionLabel of(int thread, Footprint footprint) {
    TransitionLabel label = new TransitionLabel(thread, keys(footprint));
    TransitionLabel earlier = known.putIfAbsent(label, label);
    if (earlier != null) {
      return earlier;
    }
    for (int key : label.keys) {
      if (!ThreadSets.has(users[key], thread)) {
        users[key] |= ThreadSets.only(thread);
        if (key >= uses[thread].length) {
          uses[thread] = Arrays.copyOf(uses[thread], users.length);
        }
        uses[thread][key] = useCount++;
      }
    }
    return label;
  }

  int users(int key) {
    return users[key];
  }

  /** A small number for a key and one of its users. */
  int use(int key, int thread) {
    return uses[thread][key];
  }

  /** The other threads that have ever done something in conflict with a label. */
  int everConflictingThreads(TransitionLabel label) {
    int conflictingThreads = 0;
    for (int key : label.conflictingKeys) {
      conflictingThreads |= users[key];
    }
    return conflictingThreads & ~ThreadSets.only(label.thread);
  }

  long bytes() {
    return (long) BYTES_PER_ENTRY * (locations.size() + known.size());
  }

  private int[] keys(Footprint footprint) {
    int[] keys = new int[footprint.size() + 2];
    int count = 0;
    if (footprint.beginsCall()) {
      keys[count++] = TransitionLabel.BEGINS_CALL;
    }
    if (footprint.endsCall()) {
      keys[count++] = TransitionLabel.ENDS_CALL;
    }
    for (int i = 0; i < footprint.size(); i++) {
      keys[count++] = TransitionLabel.key(number(footprint.location(i)), footprint.writes(i));
    }
    Arrays.sort(keys, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (distinct == 0 || keys[i] != keys[distinct - 1]) {
        keys[distinct++] = keys[i];
      }
    }
    return Arrays.copyOf(keys, distinct);
  }

  private int number(long location) {
    Integer number = locations.get(location);
    if (number == null) {
      number = locations.size() + 1;
      locations.put(location, number);
      if (TransitionLabel.key(number, true) >= users.length) {
        users = Arrays.copyOf(users, 2 * users.length);
      }
    }
    return number;
  }
}
