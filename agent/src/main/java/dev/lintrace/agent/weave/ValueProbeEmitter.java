package dev.lintrace.agent.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.bytecode.AccessProbeEmitter;
import dev.lintrace.instrument.bytecode.OperandStack;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Emits the calls that hand values to one method's probe. They find the operands of an access in
 * the spare variables where its announcement has left them.
 */
final class ValueProbeEmitter extends AccessProbeEmitter {
  ValueProbeEmitter(String className, int version, int probe) {
    super(TraceProbeEmitter.PROBE, className, version, probe);
  }

  /** Stack: the instruction's operands, before and after. */
  InsnList operands(AbstractInsnNode instruction, MemoryAccess access) {
    AccessKind kind = access.kind();
    Type type = access.valueType();
    if (type == null || kind == AccessKind.READ) {
      return take();
    } else if (access.location() == LocationKind.STATIC_FIELD) {
      passCopy("operand", type);
    } else if (instruction instanceof MethodInsnNode call && kind == AccessKind.APPLY) {
      replaceFunction(call);
    } else if (instruction instanceof MethodInsnNode call && call.name.contains("crement")) {
      // An increment or a decrement has no operand of its own.
      loadProbe();
      code.visitInsn(call.name.contains("ncrement") ? ICONST_1 : ICONST_M1);
      pass("operand", Type.INT_TYPE);
    } else {
      Type[] spilled = spilledOperands(instruction, access);
      for (int i = spilled.length - (kind.compares() ? 2 : 1); i < spilled.length; i++) {
        passVariable(spilled[i], OperandStack.variable(spilled, i, probe + 1));
      }
    }
    return take();
  }

  /**
   * Stack: the instruction's result, before and after. A call on a variable handle that asks for no
   * result is changed to ask for an object, the one type that suits every handle.
   */
  InsnList result(AbstractInsnNode instruction, MemoryAccess access) {
    Type type = access.valueType();
    if (type == null || !returnsValue(access.kind())) {
      return take();
    } else if (!(instruction instanceof MethodInsnNode call)) {
      passCopy("result", type);
    } else if (call.desc.endsWith(")V")) {
      call.desc = Type.getMethodDescriptor(OperandStack.OBJECT, Type.getArgumentTypes(call.desc));
      passCopy("result", OperandStack.OBJECT);
      code.visitInsn(POP);
    } else {
      passCopy("result", Type.getReturnType(call.desc));
    }
    return take();
  }

  InsnList fence(int site) {
    loadProbe();
    invokeAt(site, "fence", "");
    return take();
  }

  InsnList freshThis() {
    loadProbe();
    code.visitVarInsn(ALOAD, 0);
    pass("fresh", OperandStack.OBJECT);
    return take();
  }

  /** Stack: the new array or atomic, before and after. */
  InsnList confined(int site, boolean holdsZeros) {
    probeAndCopy(OperandStack.OBJECT);
    invokeAt(site, "confined", OBJECT);
    if (holdsZeros) {
      passCopy("fresh", OperandStack.OBJECT);
    }
    return take();
  }

  /** Keeps the value on top of the stack for {@link #initialWrite}. */
  InsnList saveInitial(Type type) {
    OperandStack.duplicate(code, type);
    code.visitVarInsn(type.getOpcode(ISTORE), probe + 1);
    return take();
  }

  /** Reports what an atomic's constructor wrote. Stack: the atomic, before and after. */
  InsnList initialWrite(Type type, int site) {
    probeAndCopy(OperandStack.OBJECT);
    code.visitInsn(ACONST_NULL);
    code.visitInsn(LCONST_0);
    invokeAt(site, "before", OBJECT + OBJECT + "J");
    passVariable(type, probe + 1);
    loadProbe();
    code.visitInsn(ICONST_1);
    invoke("after", "(I)V");
    return take();
  }

  private static boolean returnsValue(AccessKind kind) {
    return switch (kind) {
      case WRITE, APPLY, COMPARE_AND_SET, WEAK_COMPARE_AND_SET -> false;
      default -> true;
    };
  }

  /** Stack: the call's last argument before, the probe's wrapper around it after. */
  private void replaceFunction(MethodInsnNode call) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    String operator = arguments[arguments.length - 1].getInternalName();
    loadProbeUnder();
    code.visitInsn(operator.endsWith("BinaryOperator") ? ICONST_1 : ICONST_0);
    invoke("updating", "(" + OBJECT + "Z)" + OBJECT);
    code.visitTypeInsn(CHECKCAST, operator);
  }

  private void passVariable(Type type, int variable) {
    loadProbe();
    code.visitVarInsn(type.getOpcode(ILOAD), variable);
    pass("operand", type);
  }

  private void passCopy(String method, Type type) {
    probeAndCopy(type);
    pass(method, type);
  }

  /** Stack: value; then value, probe, value. */
  private void probeAndCopy(Type type) {
    OperandStack.duplicate(code, type);
    if (type.getSize() == 2) {
      loadProbe();
      code.visitInsn(DUP_X2);
      code.visitInsn(POP);
    } else {
      loadProbeUnder();
    }
  }

  private void pass(String method, Type type) {
    Type parameter = OperandStack.isPrimitive(type) ? type : OperandStack.OBJECT;
    if (type.getSort() <= Type.INT) {
      code.visitInsn(I2L);
      parameter = Type.LONG_TYPE;
    }
    invoke(method, Type.getMethodDescriptor(Type.VOID_TYPE, parameter));
  }
}
