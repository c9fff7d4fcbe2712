package dev.lintrace.agent.weave;

import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.instrument.jdk.JdkMethods;
import java.lintrace.ReflectionHook;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * The fields that can be written without a record, or through which an array or an atomic can. The
 * trace is told once of each. Classes go by their binary names.
 */
final class ExposedFields extends ReflectionHook {
  private final Predicate<String> isWatched;
  private final BiConsumer<String, String> trace;
  private final Map<String, Set<String>> exposed = new ConcurrentHashMap<>();

  /** Fields that other classes reached while their own class was not known to be watched. */
  private final Map<String, Set<String>> passedOver = new ConcurrentHashMap<>();

  ExposedFields(Predicate<String> isWatched, BiConsumer<String, String> trace) {
    this.isWatched = isWatched;
    this.trace = trace;
  }

  /** Whether the class's own accesses are woven. */
  boolean isWatched(String className) {
    return isWatched.test(className);
  }

  void expose(String className, String field) {
    if (add(exposed, className, field)) {
      trace.accept(className, field);
    }
  }

  /** Exposes the field if its class is watched, now or later. */
  void exposeOnceWatched(String className, String field) {
    add(passedOver, className, field);
    if (isWatched(className)) {
      expose(className, field);
    }
  }

  /** The class's own accesses are being woven. */
  void watching(String className) {
    for (String field : passedOver.getOrDefault(className, Set.of())) {
      expose(className, field);
    }
  }

  @Override
  protected void onReaching(Class<?> owner, String name, Class<?> type, boolean writes) {
    if (!writes && !type.isArray() && !JdkMethods.locationOf(type.getName()).isAtomic()) {
      return;
    }
    ThreadState thread = ThreadState.current();
    boolean wasMuted = thread.muted;
    thread.muted = true;
    try {
      // Asking which class declares the field would load the types of all their fields.
      for (Class<?> at = owner; at != null && at != Object.class; at = at.getSuperclass()) {
        exposeOnceWatched(at.getName(), name);
      }
    } finally {
      thread.muted = wasMuted;
    }
  }

  private static boolean add(Map<String, Set<String>> fields, String className, String field) {
    Set<String> names = fields.get(className);
    if (names == null) {
      Set<String> fresh = ConcurrentHashMap.newKeySet();
      Set<String> raced = fields.putIfAbsent(className, fresh);
      names = raced == null ? fresh : raced;
    }
    return !names.contains(field) && names.add(field);
  }
}
