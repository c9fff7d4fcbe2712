package dev.lintrace.scheduler.weave;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/**
 * The start of a method of a lock or a condition, where its control may run in place of its body.
 * Such a method takes at most a time and an object, in this order.
 */
final class Detour implements Opcodes {
  private Detour() {}

  static InsnList of(MethodCode woven) {
    MethodNode code = new MethodNode();
    Label body = new Label();
    code.visitVarInsn(ALOAD, woven.control);
    code.visitVarInsn(ALOAD, 0);
    code.visitLdcInsn(woven.method.name);
    String question = "(Ljava/lang/Object;Ljava/lang/String;)Z";
    code.visitMethodInsn(INVOKEVIRTUAL, MethodCode.CONTROL, "modelsLock", question, false);
    code.visitJumpInsn(IFEQ, body);
    code.visitVarInsn(ALOAD, woven.control);
    code.visitVarInsn(ALOAD, 0);
    List<Object> locals = pushArguments(code, woven);
    String descriptor = "(Ljava/lang/Object;Ljava/lang/String;JLjava/lang/Object;)J";
    code.visitMethodInsn(INVOKEVIRTUAL, MethodCode.CONTROL, "onLock", descriptor, false);
    Type result = Type.getReturnType(woven.method.desc);
    switch (result.getSort()) {
      case Type.LONG, Type.VOID -> {}
      case Type.OBJECT -> code.visitInsn(ACONST_NULL);
      default -> code.visitInsn(L2I);
    }
    code.visitInsn(result.getOpcode(IRETURN));
    code.visitLabel(body);
    Object[] frame = woven.extended(locals).toArray();
    code.visitFrame(F_NEW, frame.length, frame, 0, new Object[0]);
    // The body may start with a frame of its own.
    code.visitInsn(NOP);
    return code.instructions;
  }

  /** Pushes the method's name, its time and its object. Answers with the types of its variables. */
  private static List<Object> pushArguments(MethodNode code, MethodCode woven) {
    List<Object> locals = new ArrayList<>(List.of(woven.owner.name));
    Type[] parameters = Type.getArgumentTypes(woven.method.desc);
    boolean isTimed = woven.method.desc.startsWith("(J");
    code.visitLdcInsn(woven.method.name.concat(isTimed ? " timed" : ""));
    if (isTimed) {
      code.visitVarInsn(LLOAD, 1);
      locals.add(LONG);
    } else {
      code.visitInsn(LCONST_0);
    }
    if (parameters.length > (isTimed ? 1 : 0)) {
      code.visitVarInsn(ALOAD, isTimed ? 3 : 1);
      locals.add(parameters[parameters.length - 1].getInternalName());
    } else {
      code.visitInsn(ACONST_NULL);
    }
    return locals;
  }
}
