package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.jdk.JdkMethodRule;
import dev.lintrace.instrument.jdk.JdkMethods;
import dev.lintrace.scheduler.boot.Substitutes;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Sends calls of the JDK to the methods of the same names in {@link Substitutes}. Those take the
 * receiver first, and the control and the site last.
 */
final class SubstitutedCalls {
  private static final String SUBSTITUTES = Type.getInternalName(Substitutes.class);
  private static final String LAST = "L" + ControlEmitter.CONTROL + ";I";

  /** The name of each substitute, and also its name and descriptor. */
  private static final Set<String> AVAILABLE = new HashSet<>();

  static {
    for (Method method : Substitutes.class.getDeclaredMethods()) {
      AVAILABLE.add(method.getName());
      AVAILABLE.add(method.getName().concat(Type.getMethodDescriptor(method)));
    }
  }

  private SubstitutedCalls() {}

  /** Null if the call stays as it is. */
  static @Nullable MethodInsnNode substitute(MethodInsnNode call) {
    if (!AVAILABLE.contains(call.name)) {
      return null;
    }
    boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
    boolean onMonitor =
        !isStatic && JdkMethods.anyHas(JdkBehavior.USES_MONITOR, call.name.concat(call.desc));
    JdkMethodRule rule = JdkMethods.rule(call);
    boolean isListed = rule.kind() == AccessKind.COPY || rule.behavior() != JdkBehavior.ORDINARY;
    // A substitute calls virtually, so an override that calls its super method would recurse.
    if (!onMonitor && (!isListed || call.getOpcode() == Opcodes.INVOKESPECIAL)) {
      return null;
    }
    String receiver = isStatic ? "" : "L" + (onMonitor ? "java/lang/Object" : call.owner) + ";";
    int end = call.desc.indexOf(')');
    String descriptor =
        "(" + receiver + call.desc.substring(1, end) + LAST + call.desc.substring(end);
    return AVAILABLE.contains(call.name.concat(descriptor))
        ? new MethodInsnNode(Opcodes.INVOKESTATIC, SUBSTITUTES, call.name, descriptor)
        : null;
  }

  /** A call of a method of {@link Substitutes} that replaces none, such as {@code seed}. */
  static MethodInsnNode helper(String name, String parameters, String result) {
    String descriptor = "(" + parameters + LAST + ")" + result;
    return new MethodInsnNode(Opcodes.INVOKESTATIC, SUBSTITUTES, name, descriptor);
  }
}
