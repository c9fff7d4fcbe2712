package dev.lintrace.scheduler.weave;

import dev.lintrace.scheduler.boot.Substitutes;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** The calls that go to {@link Substitutes}, which take the control and the site last. */
final class Redirections {
  private static final String SUBSTITUTES = Type.getInternalName(Substitutes.class);
  private static final String LAST = "L" + MethodCode.CONTROL + ";I";

  private static final Set<String> OF_OBJECT =
      Set.of("wait()V", "wait(J)V", "wait(JI)V", "notify()V", "notifyAll()V");
  private static final Set<String> OF_THREAD =
      Set.of("sleep", "interrupt", "interrupted", "isInterrupted", "holdsLock");
  private static final Set<String> OF_SYSTEM =
      Set.of("arraycopy", "identityHashCode", "nanoTime", "currentTimeMillis");
  private static final Set<String> OF_LOCK_SUPPORT =
      Set.of("park", "parkNanos", "parkUntil", "unpark");

  private Redirections() {}

  /** Null if the call stays as it is. */
  static @Nullable MethodInsnNode substitute(MethodInsnNode call) {
    boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
    if (!isStatic && OF_OBJECT.contains(call.name.concat(call.desc))) {
      return to(call, "Ljava/lang/Object;");
    }
    boolean isReplaced =
        switch (call.owner) {
          case "java/lang/Thread" ->
              OF_THREAD.contains(call.name)
                  && call.getOpcode() != Opcodes.INVOKESPECIAL
                  && !call.desc.contains("Duration");
          case "java/lang/System" -> OF_SYSTEM.contains(call.name);
          case "java/util/concurrent/locks/LockSupport" -> OF_LOCK_SUPPORT.contains(call.name);
          case "java/lang/Math", "java/lang/StrictMath" -> call.name.equals("random");
          default -> false;
        };
    return isReplaced ? to(call, isStatic ? "" : "Ljava/lang/Thread;") : null;
  }

  /** Whether it makes a generator with a seed that would differ from run to run. */
  static boolean needsSeed(MethodInsnNode call) {
    return call.name.equals("<init>")
        && call.desc.equals("()V")
        && (call.owner.equals("java/util/Random")
            || call.owner.equals("java/util/SplittableRandom"));
  }

  static MethodInsnNode seed() {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, SUBSTITUTES, "seed", "(" + LAST + ")J");
  }

  /** Whether it compares or hashes arrays of primitives, several elements at once. */
  static boolean needsSnapshots(String className, String name, String descriptor) {
    return className.equals(KnownCalls.ARRAYS_SUPPORT)
        && (name.equals("mismatch") || name.equals("hashCode"))
        && !descriptor.contains("L");
  }

  static MethodInsnNode snapshot() {
    String descriptor = "(Ljava/lang/Object;" + LAST + ")Ljava/lang/Object;";
    return new MethodInsnNode(Opcodes.INVOKESTATIC, SUBSTITUTES, "snapshot", descriptor);
  }

  private static MethodInsnNode to(MethodInsnNode call, String receiver) {
    int end = call.desc.indexOf(')');
    String descriptor =
        String.join("", "(", receiver, call.desc.substring(1, end), LAST, call.desc.substring(end));
    return new MethodInsnNode(Opcodes.INVOKESTATIC, SUBSTITUTES, call.name, descriptor);
  }
}
