package dev.lintrace.agent.weave;

import dev.lintrace.instrument.runtime.WeakIdentityTable;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.write.Recording;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which classes have been woven and which could not be, for their calls and for their accesses. The
 * trace is told once of each name.
 */
final class WeavingStatus {
  enum State {
    UNTOUCHED,
    WOVEN,
    FAILED
  }

  private final Recording recording;
  private final WeakIdentityTable<ModuleStates> modules = new WeakIdentityTable<>(0);
  private final Set<String> woven = ConcurrentHashMap.newKeySet();
  private final Set<String> failed = ConcurrentHashMap.newKeySet();

  WeavingStatus(Recording recording) {
    this.recording = recording;
  }

  State state(Class<?> type) {
    return states(type.getModule()).getOrDefault(type.getName(), State.UNTOUCHED);
  }

  /** Has no effect on a class that has failed. */
  void woven(Module module, String name) {
    if (states(module).putIfAbsent(name, State.WOVEN) == null && woven.add(name)) {
      recording.note(NoteKind.WOVEN, name);
    }
  }

  void failed(Module module, String name, String cause) {
    states(module).put(name, State.FAILED);
    if (failed.add(name)) {
      recording.note(NoteKind.NOT_WOVEN, name, cause);
    }
  }

  State accessState(Class<?> type) {
    return accessState(type.getModule(), type.getName());
  }

  State accessState(Module module, String name) {
    return of(module).accesses.getOrDefault(name, State.UNTOUCHED);
  }

  /** Has no effect on a class whose accesses have failed. */
  void accessesWoven(Module module, String name) {
    of(module).accesses.putIfAbsent(name, State.WOVEN);
  }

  /** Its calls are still recorded. */
  void accessesFailed(Module module, String name, String cause) {
    if (of(module).accesses.put(name, State.FAILED) != State.FAILED) {
      recording.note(NoteKind.ACCESSES_NOT_WOVEN, name, cause);
    }
  }

  /** The names of all classes that were tried, whether or not they are still loaded. */
  Set<String> names() {
    Set<String> names = new HashSet<>(woven);
    names.addAll(failed);
    return names;
  }

  private Map<String, State> states(Module module) {
    return of(module).calls;
  }

  private ModuleStates of(Module module) {
    ModuleStates known = modules.get(module);
    return known != null ? known : modules.add(module, new ModuleStates(module));
  }

  private static final class ModuleStates extends WeakIdentityTable.Entry {
    final Map<String, State> calls = new ConcurrentHashMap<>();
    final Map<String, State> accesses = new ConcurrentHashMap<>();

    ModuleStates(Module module) {
      super(module);
    }
  }
}
