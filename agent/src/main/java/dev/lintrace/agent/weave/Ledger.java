package dev.lintrace.agent.weave;

import dev.lintrace.agent.identity.WeakIdentityTable;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.write.Recording;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Which classes have been advised and which could not be. The trace is told once of each name. */
final class Ledger {
  enum State {
    UNTOUCHED,
    WOVEN,
    FAILED
  }

  private final Recording recording;
  private final WeakIdentityTable<ModuleStates> modules = new WeakIdentityTable<>(0);
  private final Set<String> woven = ConcurrentHashMap.newKeySet();
  private final Set<String> failed = ConcurrentHashMap.newKeySet();

  Ledger(Recording recording) {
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

  /** The names of all classes that were tried, whether or not they are still loaded. */
  Set<String> names() {
    Set<String> names = new HashSet<>(woven);
    names.addAll(failed);
    return names;
  }

  private Map<String, State> states(Module module) {
    ModuleStates known = modules.get(module);
    return (known != null ? known : modules.add(module, new ModuleStates(module))).byName;
  }

  private static final class ModuleStates extends WeakIdentityTable.Entry {
    final Map<String, State> byName = new ConcurrentHashMap<>();

    ModuleStates(Module module) {
      super(module);
    }
  }
}
