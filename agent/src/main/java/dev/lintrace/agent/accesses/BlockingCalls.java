package dev.lintrace.agent.accesses;

import org.jspecify.annotations.Nullable;

/**
 * Calls that a burst should not last across: they may never return, or they look for garbage. They
 * are known by name and descriptor alone, since ending a burst too early only adds a fence.
 */
final class BlockingCalls {
  /** These enter the JVM or the kernel, and so are fences already. */
  private static final String[] ANYWHERE = {
    "park()V",
    "park(Ljava/lang/Object;)V",
    "park(ZJ)V",
    "parkNanos(J)V",
    "parkNanos(Ljava/lang/Object;J)V",
    "parkUntil(J)V",
    "parkUntil(Ljava/lang/Object;J)V",
    "sleep(J)V",
    "sleep(JI)V",
    "sleep(Ljava/time/Duration;)V",
    "halt(I)V",
    "gc()V"
  };

  /** A traced class may give these names to a spin loop, which must be left as it is. */
  private static final String[] OUTSIDE_CALLS = {
    "take()Ljava/lang/Object;", "await()V", "await()I", "acquire()V", "exit(I)V"
  };

  private BlockingCalls() {}

  /** The callee must be interned. */
  static boolean include(@Nullable String callee, boolean inTracedCall) {
    return has(ANYWHERE, callee) || (!inTracedCall && has(OUTSIDE_CALLS, callee));
  }

  @SuppressWarnings({"ReferenceEquality", "StringEquality"})
  private static boolean has(String[] callees, @Nullable String callee) {
    for (String known : callees) {
      if (known == callee) {
        return true;
      }
    }
    return false;
  }
}
