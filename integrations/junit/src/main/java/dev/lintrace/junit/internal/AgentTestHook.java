package dev.lintrace.junit.internal;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** The agent's {@code java.lintrace.TestHook}, which exists only where the agent is attached. */
final class AgentTestHook {
  private static final String HOOK = "java.lintrace.TestHook";

  private final Object hook;
  private final Method started;
  private final Method finished;
  private final Method numberOf;
  private final Method folder;
  private final Method flush;

  private AgentTestHook(Class<?> type, Object hook) throws NoSuchMethodException {
    this.hook = hook;
    started = type.getMethod("started", String.class, String.class, String.class, boolean.class);
    finished = type.getMethod("finished", String.class);
    numberOf = type.getMethod("numberOf", String.class);
    folder = type.getMethod("folder");
    flush = type.getMethod("flush");
  }

  /** Null if the agent is not attached, or could not start its recording. */
  static @Nullable AgentTestHook find() {
    try {
      Class<?> type = Class.forName(HOOK, true, null);
      Object hook = type.getMethod("installed").invoke(null);
      return hook == null ? null : new AgentTestHook(type, hook);
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }

  void started(String key, String parent, String name, boolean isGroup) {
    call(started, key, parent, name, isGroup);
  }

  void finished(String key) {
    call(finished, key);
  }

  int numberOf(String key) {
    return (int) call(numberOf, key);
  }

  String folder() {
    return (String) call(folder);
  }

  long flush() {
    return (long) call(flush);
  }

  private Object call(Method method, Object... arguments) {
    try {
      return method.invoke(hook, arguments);
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(e.getTargetException().getMessage(), e);
    } catch (IllegalAccessException e) {
      throw new LinkageError(HOOK, e);
    }
  }
}
