package dev.lintrace.scheduler.weave;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns method references into lambdas. The class that the JVM makes for {@code map::put} cannot be
 * woven, so the call has to be made from a method that can.
 */
final class MethodReferences implements Opcodes {
  private static final int IMPLEMENTATION = 1;

  private MethodReferences() {}

  static boolean makesLambda(InvokeDynamicInsnNode call) {
    return call.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
  }

  static void bridge(ClassNode type) {
    boolean isInterface = (type.access & ACC_INTERFACE) != 0;
    for (MethodNode method : List.copyOf(type.methods)) {
      int line = 0;
      for (AbstractInsnNode node : method.instructions) {
        if (node instanceof LineNumberNode number) {
          line = number.line;
        } else if (node instanceof InvokeDynamicInsnNode call
            && makesLambda(call)
            && call.bsmArgs[IMPLEMENTATION] instanceof Handle target
            && target.getTag() != H_INVOKESPECIAL
            && !target.getName().startsWith("lambda$")) {
          String name = "lambda$reference$".concat(Integer.toString(type.methods.size()));
          MethodNode body = forward(name, target, Type.getArgumentTypes(call.desc), line);
          type.methods.add(body);
          call.bsmArgs = call.bsmArgs.clone();
          call.bsmArgs[IMPLEMENTATION] =
              new Handle(H_INVOKESTATIC, type.name, name, body.desc, isInterface);
        }
      }
    }
  }

  private static MethodNode forward(String name, Handle target, Type[] captured, int line) {
    Type owner = Type.getObjectType(target.getOwner());
    boolean constructs = target.getTag() == H_NEWINVOKESPECIAL;
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (!constructs && target.getTag() != H_INVOKESTATIC) {
      parameters.add(0, owner);
    }
    // A static method must take what is captured by its exact type.
    for (int i = 0; i < captured.length; i++) {
      parameters.set(i, captured[i]);
    }
    Type result = constructs ? owner : Type.getReturnType(target.getDesc());
    String descriptor = Type.getMethodDescriptor(result, parameters.toArray(new Type[0]));
    MethodNode body =
        new MethodNode(ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC, name, descriptor, null, null);
    Label start = new Label();
    body.visitLabel(start);
    body.visitLineNumber(line, start);
    if (constructs) {
      body.visitTypeInsn(NEW, target.getOwner());
      body.visitInsn(DUP);
    }
    for (Type parameter : parameters) {
      body.visitVarInsn(parameter.getOpcode(ILOAD), body.maxLocals);
      body.maxLocals += parameter.getSize();
    }
    body.visitMethodInsn(
        opcode(target),
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        target.isInterface());
    body.visitInsn(result.getOpcode(IRETURN));
    return body;
  }

  private static int opcode(Handle target) {
    return switch (target.getTag()) {
      case H_INVOKESTATIC -> INVOKESTATIC;
      case H_INVOKEINTERFACE -> INVOKEINTERFACE;
      case H_NEWINVOKESPECIAL -> INVOKESPECIAL;
      default -> INVOKEVIRTUAL;
    };
  }
}
