package dev.lintrace.agent.weave;

import dev.lintrace.agent.accesses.Semantics.Operation;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The instructions that hand values to one method's probe. They find an access's operands in the
 * spare variables where {@link ProbeCalls} has left them. None of them branches.
 */
final class ValueCalls implements Opcodes {
  private static final Type OBJECT = Type.getType(Object.class);

  private final int probe;
  private final MethodNode code = new MethodNode();

  ValueCalls(int probe) {
    this.probe = probe;
  }

  /** Stack: the instruction's operands, before and after. */
  InsnList operands(AbstractInsnNode instruction, Operation operation) {
    int count = operation == Operation.WRITE ? 1 : 0;
    if (instruction instanceof FieldInsnNode field && field.getOpcode() == PUTSTATIC) {
      passCopy("operand", Type.getType(field.desc));
      return take();
    } else if (instruction instanceof MethodInsnNode call && operation == Operation.APPLY) {
      replaceFunction(call);
    } else if (instruction instanceof MethodInsnNode call) {
      count = ValueAccesses.valueCount(call, operation);
      if (operation != Operation.NONE && ValueAccesses.step(call) != 0) {
        code.visitVarInsn(ALOAD, probe);
        code.visitInsn(ICONST_0 + ValueAccesses.step(call));
        pass("operand", Type.INT_TYPE);
      }
    }
    Type[] stored = count == 0 ? new Type[0] : ProbeCalls.storedOperands(instruction);
    int variable = probe + 1;
    for (int i = 0; i < stored.length; i++) {
      if (i >= stored.length - count) {
        passVariable(stored[i], variable);
      }
      variable += stored[i].getSize();
    }
    return take();
  }

  /**
   * Stack: the instruction's result, before and after. A call on a variable handle that asks for no
   * result is changed to ask for an object, the one type that suits every handle.
   */
  InsnList result(AbstractInsnNode instruction, Operation operation) {
    switch (operation) {
      case NONE, WRITE, APPLY, FENCE, COMPARE_AND_SET, WEAK_COMPARE_AND_SET -> {}
      default -> passResult(instruction);
    }
    return take();
  }

  InsnList fence(int site) {
    code.visitVarInsn(ALOAD, probe);
    code.visitLdcInsn(site);
    invoke("fence", "(I)V");
    return take();
  }

  InsnList freshThis() {
    code.visitVarInsn(ALOAD, probe);
    code.visitVarInsn(ALOAD, 0);
    invoke("fresh", "(Ljava/lang/Object;)V");
    return take();
  }

  /** Stack: the new array or atomic, before and after. */
  InsnList kept(int site, boolean holdsZeros) {
    probeAndCopy(OBJECT);
    code.visitLdcInsn(site);
    invoke("kept", "(Ljava/lang/Object;I)V");
    if (holdsZeros) {
      passCopy("fresh", OBJECT);
    }
    return take();
  }

  /** Keeps the value on top of the stack for {@link #initialWrite}. */
  InsnList saveInitial(Type type) {
    code.visitInsn(type.getSize() == 2 ? DUP2 : DUP);
    code.visitVarInsn(type.getOpcode(ISTORE), probe + 1);
    return take();
  }

  /** Reports what an atomic's constructor wrote. Stack: the atomic, before and after. */
  InsnList initialWrite(Type type, int site) {
    probeAndCopy(OBJECT);
    code.visitInsn(ACONST_NULL);
    code.visitInsn(LCONST_0);
    code.visitLdcInsn(site);
    invoke("before", "(Ljava/lang/Object;Ljava/lang/Object;JI)V");
    passVariable(type, probe + 1);
    code.visitVarInsn(ALOAD, probe);
    code.visitInsn(ICONST_1);
    invoke("after", "(I)V");
    return take();
  }

  /** Stack: the call's last argument before, the probe's stand-in for it after. */
  private void replaceFunction(MethodInsnNode call) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    String operator = arguments[arguments.length - 1].getInternalName();
    code.visitVarInsn(ALOAD, probe);
    code.visitInsn(SWAP);
    code.visitInsn(operator.endsWith("BinaryOperator") ? ICONST_1 : ICONST_0);
    invoke("updating", "(Ljava/lang/Object;Z)Ljava/lang/Object;");
    code.visitTypeInsn(CHECKCAST, operator);
  }

  private void passResult(AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode field) {
      passCopy("result", Type.getType(field.desc));
    } else if (!(instruction instanceof MethodInsnNode call)) {
      char letter = ValueAccesses.element(instruction.getOpcode());
      passCopy("result", letter == 'L' ? OBJECT : Type.getType(String.valueOf(letter)));
    } else if (call.desc.endsWith(")V")) {
      call.desc = Type.getMethodDescriptor(OBJECT, Type.getArgumentTypes(call.desc));
      passCopy("result", OBJECT);
      code.visitInsn(POP);
    } else {
      passCopy("result", Type.getReturnType(call.desc));
    }
  }

  private void passVariable(Type type, int variable) {
    code.visitVarInsn(ALOAD, probe);
    code.visitVarInsn(type.getOpcode(ILOAD), variable);
    pass("operand", type);
  }

  private void passCopy(String method, Type type) {
    probeAndCopy(type);
    pass(method, type);
  }

  /** Stack: value; then value, probe, value. */
  private void probeAndCopy(Type type) {
    boolean isWide = type.getSize() == 2;
    code.visitInsn(isWide ? DUP2 : DUP);
    code.visitVarInsn(ALOAD, probe);
    code.visitInsn(isWide ? DUP_X2 : SWAP);
    if (isWide) {
      code.visitInsn(POP);
    }
  }

  private void pass(String method, Type type) {
    Type parameter = HookCalls.isPrimitive(type) ? type : OBJECT;
    if (type.getSort() <= Type.INT) {
      code.visitInsn(I2L);
      parameter = Type.LONG_TYPE;
    }
    invoke(method, Type.getMethodDescriptor(Type.VOID_TYPE, parameter));
  }

  private void invoke(String method, String descriptor) {
    code.visitMethodInsn(INVOKEVIRTUAL, ProbeCalls.PROBE, method, descriptor, false);
  }

  private InsnList take() {
    InsnList taken = new InsnList();
    taken.add(code.instructions);
    return taken;
  }
}
