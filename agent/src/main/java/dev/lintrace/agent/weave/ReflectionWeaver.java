package dev.lintrace.agent.weave;

import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.instrument.bytecode.OperandStack;
import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.jdk.JdkMethods;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Has calls that reach a field by reflection tell {@code java.lintrace.ReflectionHook} first. */
final class ReflectionWeaver implements Opcodes {
  private static final String FIELD = "java/lang/reflect/Field";
  private static final String HOOK = "java/lintrace/ReflectionHook";

  private ReflectionWeaver() {}

  /** Whether the method can write a field, or get at the array or the atomic that one holds. */
  static boolean reachesField(String owner, String name, String descriptor) {
    return switch (behavior(owner, name, descriptor)) {
      case MAKES_GETTER, MAKES_SETTER -> true;
      case REFLECTIVE_WRITE -> owner.equals(FIELD);
      case REFLECTIVE_READ -> owner.equals(FIELD) && descriptor.endsWith(";");
      default -> false;
    };
  }

  static void weave(MethodNode method) {
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call && reachesField(call.owner, call.name, call.desc)) {
        method.instructions.insertBefore(call, announce(call, method.maxLocals).instructions);
      }
    }
  }

  private static MethodNode announce(MethodInsnNode call, int spare) {
    MethodNode code = new MethodNode();
    Type[] arguments = Type.getArgumentTypes(call.desc);
    OperandStack.spill(code, arguments, spare);
    String parameters = "(L" + FIELD + ";";
    if (call.owner.equals(FIELD)) {
      code.visitInsn(DUP);
    } else {
      OperandStack.reload(code, arguments, spare);
      parameters = call.desc.substring(0, call.desc.indexOf(')'));
    }
    JdkBehavior behavior = behavior(call.owner, call.name, call.desc);
    boolean writes =
        behavior == JdkBehavior.REFLECTIVE_WRITE || behavior == JdkBehavior.MAKES_SETTER;
    code.visitInsn(writes ? ICONST_1 : ICONST_0);
    code.visitMethodInsn(INVOKESTATIC, HOOK, "reaching", parameters.concat("Z)V"), false);
    OperandStack.reload(code, arguments, spare);
    return code;
  }

  private static JdkBehavior behavior(String owner, String name, String descriptor) {
    return JdkMethods.rule(ClassHierarchy.binaryName(owner), name, descriptor).behavior();
  }
}
