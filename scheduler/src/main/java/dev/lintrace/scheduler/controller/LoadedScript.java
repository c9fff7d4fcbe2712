package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.StateHash;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A script, and what its executions have in common. */
final class LoadedScript {
  final ClientScript script;

  /** Keeps the names that its executions give apart from those of other scripts. */
  final long seed;

  private final Map<@Nullable Object, Integer> results = new HashMap<>();
  private final Map<@Nullable Object, Integer> exceptions = new HashMap<>();

  /** The heaps on which the invariants have held. */
  final Set<StateHash> validHeaps = new HashSet<>();

  LoadedScript(ClientScript script, long seed) {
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
}
