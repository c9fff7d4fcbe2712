package dev.lintrace.agent.weave;

import dev.lintrace.instrument.runtime.WeakIdentityTable;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.write.Recording;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Which classes have been woven in one way, and which could not be. The trace is told once of each
 * name.
 */
final class WeavingStatus {
  enum State {
    UNTOUCHED,
    WOVEN,
    FAILED
  }

  private static final class ModuleStates extends WeakIdentityTable.Entry {
    final Map<String, State> byName = new ConcurrentHashMap<>();

    ModuleStates(Module module) {
      super(module);
    }
  }

  private final Recording recording;
  private final @Nullable NoteKind success;
  private final NoteKind failure;
  private final WeakIdentityTable<ModuleStates> modules = new WeakIdentityTable<>(0);
  private final Set<String> woven = ConcurrentHashMap.newKeySet();
  private final Set<String> failed = ConcurrentHashMap.newKeySet();

  /** Takes the kinds of the notes for the trace; null if a success gets none. */
  WeavingStatus(Recording recording, @Nullable NoteKind success, NoteKind failure) {
    this.recording = recording;
    this.success = success;
    this.failure = failure;
  }

  State state(Class<?> type) {
    return state(type.getModule(), type.getName());
  }

  State state(Module module, String name) {
    return states(module).getOrDefault(name, State.UNTOUCHED);
  }

  /** Has no effect on a class that has failed. */
  void woven(Module module, String name) {
    if (states(module).putIfAbsent(name, State.WOVEN) == null
        && success != null
        && woven.add(name)) {
      recording.note(success, name);
    }
  }

  void failed(Module module, String name, String cause) {
    states(module).put(name, State.FAILED);
    if (failed.add(name)) {
      recording.note(failure, name, cause);
    }
  }

  /** The names that the trace was told of, whether or not their classes are still loaded. */
  Set<String> names() {
    Set<String> names = new HashSet<>(woven);
    names.addAll(failed);
    return names;
  }

  private Map<String, State> states(Module module) {
    ModuleStates known = modules.get(module);
    return (known != null ? known : modules.add(module, new ModuleStates(module))).byName;
  }
}
