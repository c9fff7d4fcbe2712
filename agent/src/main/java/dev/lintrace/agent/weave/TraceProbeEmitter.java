package dev.lintrace.agent.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.bytecode.AccessProbeEmitter;
import dev.lintrace.instrument.bytecode.OperandStack;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;

/** Emits the calls of one method's {@code java.lintrace.Probe} that follow or surround accesses. */
final class TraceProbeEmitter extends AccessProbeEmitter {
  static final String PROBE = "java/lintrace/Probe";
  private static final String SOURCE = "java/lintrace/ProbeSource";
  private static final String STRIPE = "java/lintrace/Stripe";

  TraceProbeEmitter(String className, int version, int probe) {
    super(PROBE, className, version, probe);
  }

  /** Obtains the probe. The signature is null for a method of the program. */
  InsnList enter(@Nullable String jdkSignature, boolean isUnwatched) {
    if (jdkSignature == null || isUnwatched) {
      String method = isUnwatched ? "enterUnwatched" : "enter";
      code.visitMethodInsn(INVOKESTATIC, SOURCE, method, "()L" + PROBE + ";", false);
    } else {
      code.visitLdcInsn(jdkSignature);
      String descriptor = "(Ljava/lang/String;)L" + PROBE + ";";
      code.visitMethodInsn(INVOKESTATIC, SOURCE, "enterJdk", descriptor, false);
    }
    code.visitVarInsn(ASTORE, probe);
    return take();
  }

  InsnList holding(boolean isStatic, int site) {
    loadProbe();
    loadMonitor(isStatic);
    invokeAt(site, "holding", OBJECT);
    return take();
  }

  InsnList exit(int site) {
    loadProbe();
    invokeAt(site, "exit", "");
    return take();
  }

  /** Unlocks the stripes with no call, which could overflow the stack, and then tells the probe. */
  InsnList caught() {
    for (String field : List.of("held", "alsoHeld")) {
      loadProbe();
      code.visitFieldInsn(GETFIELD, PROBE, field, "L" + STRIPE + ";");
      code.visitInsn(ICONST_0);
      code.visitFieldInsn(PUTFIELD, STRIPE, "locked", "I");
      loadProbe();
      code.visitFieldInsn(GETSTATIC, STRIPE, "NONE", "L" + STRIPE + ";");
      code.visitFieldInsn(PUTFIELD, PROBE, field, "L" + STRIPE + ";");
    }
    loadProbe();
    invoke("caught", "()V");
    return take();
  }

  /** Announces the release of the monitor that is in a variable. */
  InsnList releasing(int monitor, int site) {
    loadProbe();
    code.visitVarInsn(ALOAD, monitor);
    code.visitInsn(ACONST_NULL);
    code.visitInsn(LCONST_0);
    invokeAt(site, "before", OBJECT + OBJECT + "J");
    return take();
  }

  /**
   * Tells the probe whether the access succeeded. Stack: its result, before and after.
   *
   * @param passesValues whether the probe is given the values, and so can compare them itself
   */
  InsnList after(AbstractInsnNode instruction, MemoryAccess access, boolean passesValues) {
    AccessKind kind = access.kind();
    Type result =
        instruction instanceof MethodInsnNode call ? Type.getReturnType(call.desc) : Type.VOID_TYPE;
    if (!kind.endsAfterwards()) {
      return take();
    } else if (kind == AccessKind.COMPARE_AND_EXCHANGE) {
      Type[] spilled = spilledOperands(instruction, access);
      Type expected = spilled[spilled.length - 2];
      boolean bothReferences = Math.min(result.getSort(), expected.getSort()) >= Type.ARRAY;
      if (!passesValues && (bothReferences || result.equals(expected))) {
        return afterExchange(result, spilled);
      }
    }
    boolean resultIsSuccess =
        kind == AccessKind.LOCK
            ? result.getSort() != Type.VOID
            : kind.compares()
                && kind != AccessKind.COMPARE_AND_EXCHANGE
                && result.getSort() == Type.BOOLEAN;
    if (resultIsSuccess) {
      OperandStack.duplicate(code, result);
      if (result.getSize() == 2) {
        code.visitInsn(LCONST_0);
        code.visitInsn(LCMP);
      }
      loadProbeUnder();
    } else {
      loadProbe();
      code.visitInsn(ICONST_1);
    }
    invoke("after", "(I)V");
    return take();
  }

  private InsnList afterExchange(Type result, Type[] spilled) {
    boolean isPrimitive = OperandStack.isPrimitive(result);
    int found = OperandStack.variable(spilled, spilled.length, probe + 1);
    int expected = OperandStack.variable(spilled, spilled.length - 2, probe + 1);
    OperandStack.duplicate(code, result);
    code.visitVarInsn(result.getOpcode(ISTORE), found);
    loadProbe();
    for (int variable : new int[] {found, expected}) {
      code.visitVarInsn(result.getOpcode(ILOAD), variable);
      if (isPrimitive) {
        OperandStack.toBits(code, result);
      }
    }
    invoke("afterExchange", isPrimitive ? "(JJ)V" : "(" + OBJECT + OBJECT + ")V");
    return take();
  }
}
