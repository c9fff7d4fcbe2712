package dev.lintrace.explorer.machine;

import dev.lintrace.explorer.schedule.State;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A script, and what its executions have in common. */
final class LoadedScript {
  final Script script;

  /** Keeps the names that its executions give apart from those of other scripts. */
  final long seed;

  private final Map<@Nullable Object, Integer> results = new HashMap<>();
  private final Map<@Nullable Object, Integer> exceptions = new HashMap<>();
  private final Set<State> soundHeaps = new HashSet<>();

  LoadedScript(Script script, long seed) {
    this.script = script;
    this.seed = seed;
  }

  /** A positive number for each distinct result, and for each class of exception. */
  int outcome(@Nullable Object result, @Nullable Throwable thrown) {
    Map<@Nullable Object, Integer> numbers = thrown == null ? results : exceptions;
    Object key = thrown == null ? result : thrown.getClass();
    Integer number = numbers.get(key);
    if (number == null) {
      number = results.size() + exceptions.size() + 1;
      numbers.put(key, number);
    }
    return number;
  }

  /** Whether the invariants have held on this heap before. */
  boolean isKnownSound(Hash heap) {
    return soundHeaps.contains(new State(heap.high, heap.low));
  }

  void noteSound(Hash heap) {
    soundHeaps.add(new State(heap.high, heap.low));
  }
}
