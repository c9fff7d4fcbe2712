package dev.lintrace.agent.weave;

import dev.lintrace.agent.calls.WovenMethod;
import dev.lintrace.instrument.bytecode.OperandStack;
import java.util.Set;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Emits the calls of {@code java.lintrace.Hook} and {@code Call}, which record method calls. None
 * of them branches.
 */
final class CallHookEmitter {
  private static final String HOOK = "java/lintrace/Hook";
  private static final String CALL = "java/lintrace/Call";
  private static final String FUNCTIONS = "java/util/function/";
  private static final Set<String> WATCHED =
      Set.of("Function", "BiFunction", "Consumer", "BiConsumer", "Predicate");

  private CallHookEmitter() {}

  /** Stack: receiver, before and after. */
  static void calling(MethodVisitor code, int site) {
    code.visitInsn(Opcodes.DUP);
    code.visitLdcInsn(site);
    hook(code, "calling", "(Ljava/lang/Object;I)V");
  }

  static void callingConstructor(MethodVisitor code, int site) {
    code.visitLdcInsn(site);
    hook(code, "callingConstructor", "(I)V");
  }

  static void initialized(MethodVisitor code) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    hook(code, "initialized", "(Ljava/lang/Object;)V");
  }

  /** Stack: nothing before, call after. */
  static void enter(MethodVisitor code, int method) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitLdcInsn(method);
    hook(code, "enter", "(Ljava/lang/Object;I)L" + CALL + ";");
  }

  /** Stack: nothing before, call after. */
  static void exitConstructor(MethodVisitor code, int constructor, int siteVariable) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitLdcInsn(constructor);
    code.visitVarInsn(Opcodes.ILOAD, siteVariable);
    hook(code, "exitConstructor", "(Ljava/lang/Object;II)L" + CALL + ";");
  }

  /** Passes the argument in a local variable. Stack: call, before and after. */
  static void argument(MethodVisitor code, Type type, int variable) {
    code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), variable);
    if (OperandStack.isPrimitive(type)) {
      OperandStack.toBits(code, type);
      call(code, "argument", "(J)L" + CALL + ";");
    } else {
      call(code, "argument", "(Ljava/lang/Object;)L" + CALL + ";");
    }
  }

  /** Lets the call replace the function in a local variable. Stack: call, before and after. */
  static void watch(MethodVisitor code, String methodName, Type type, int variable) {
    String name = type.getInternalName();
    if (WovenMethod.callsBack(methodName)
        && name.startsWith(FUNCTIONS)
        && WATCHED.contains(name.substring(FUNCTIONS.length()))) {
      code.visitInsn(Opcodes.DUP);
      code.visitVarInsn(Opcodes.ALOAD, variable);
      code.visitLdcInsn(name.substring(FUNCTIONS.length()));
      call(code, "watch", "(Ljava/lang/Object;Ljava/lang/String;)Ljava/lang/Object;");
      code.visitTypeInsn(Opcodes.CHECKCAST, name);
      code.visitVarInsn(Opcodes.ASTORE, variable);
    }
  }

  private static void hook(MethodVisitor code, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, HOOK, name, descriptor, false);
  }

  private static void call(MethodVisitor code, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, CALL, name, descriptor, false);
  }
}
