package dev.lintrace.agent.weave;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Has calls that reach a field by reflection tell {@code java.lintrace.ReflectionHook} first. */
final class ReflectiveCalls implements Opcodes {
  private static final String FIELD = "java/lang/reflect/Field";
  private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";
  private static final String HOOK = "java/lintrace/ReflectionHook";
  private static final Set<String> ON_LOOKUP =
      Set.of(
          "findGetter",
          "findSetter",
          "findStaticGetter",
          "findStaticSetter",
          "unreflectGetter",
          "unreflectSetter");

  private ReflectiveCalls() {}

  /** Whether the method, of a class with this internal name, is one of those. */
  static boolean reachesField(String owner, String name) {
    return owner.equals(FIELD)
        ? name.equals("get") || (name.startsWith("set") && !name.equals("setAccessible"))
        : owner.equals(LOOKUP) && ON_LOOKUP.contains(name);
  }

  static void mark(MethodNode method) {
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call && reachesField(call.owner, call.name)) {
        method.instructions.insertBefore(call, announce(call, method.maxLocals).instructions);
      }
    }
  }

  /** The arguments wait in spare variables. */
  private static MethodNode announce(MethodInsnNode call, int spare) {
    MethodNode code = new MethodNode();
    Type[] arguments = Type.getArgumentTypes(call.desc);
    // Only a last argument can be wide.
    for (int i = arguments.length - 1; i >= 0; i--) {
      code.visitVarInsn(arguments[i].getOpcode(ISTORE), spare + i);
    }
    String parameters = "(L" + FIELD + ";";
    if (call.owner.equals(FIELD)) {
      code.visitInsn(DUP);
    } else {
      load(code, arguments, spare);
      parameters = call.desc.substring(0, call.desc.indexOf(')'));
    }
    code.visitInsn(
        call.name.startsWith("set") || call.name.endsWith("Setter") ? ICONST_1 : ICONST_0);
    code.visitMethodInsn(INVOKESTATIC, HOOK, "reaching", parameters.concat("Z)V"), false);
    load(code, arguments, spare);
    return code;
  }

  private static void load(MethodNode code, Type[] arguments, int spare) {
    for (int i = 0; i < arguments.length; i++) {
      code.visitVarInsn(arguments[i].getOpcode(ILOAD), spare + i);
    }
  }
}
