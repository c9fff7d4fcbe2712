package dev.lintrace.agent.weave;

import dev.lintrace.agent.accesses.Target;
import dev.lintrace.agent.weave.Access.Operands;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The instructions that reach one method's {@code java.lintrace.Probe}. None of them branches.
 *
 * <p>A receiver or an array is copied on the stack and never stored, because the JVM words a {@code
 * NullPointerException} after where the null came from. Other operands wait in spare variables.
 */
public final class ProbeCalls implements Opcodes {
  static final String PROBE = "java/lintrace/Probe";

  private static final String SOURCE = "java/lintrace/ProbeSource";
  private static final String STRIPE = "java/lintrace/Stripe";
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String[] ELEMENT_TYPES = {"I", "J", "F", "D", OBJECT, "I", "I", "I"};

  private final String probeType;
  private final String className;
  private final boolean hasClassConstants;
  private final int probe;
  private final MethodNode code = new MethodNode();
  private int lastVariable;

  /** The probe is kept in the given variable, and those after it are spare. */
  ProbeCalls(String className, int version, int probe) {
    this(PROBE, className, version, probe);
  }

  /** For a probe of another class, which has the methods that {@link #before} calls. */
  public ProbeCalls(String probeType, String className, int version, int probe) {
    this.probeType = probeType;
    this.className = className;
    this.probe = probe;
    lastVariable = probe;
    hasClassConstants = version >= V1_5;
  }

  int variablesUsed() {
    return lastVariable + 2;
  }

  /** The signature is null for a method of the program. */
  InsnList enter(@Nullable String jdkSignature) {
    if (jdkSignature == null) {
      code.visitMethodInsn(INVOKESTATIC, SOURCE, "enter", "()L" + PROBE + ";", false);
    } else {
      code.visitLdcInsn(jdkSignature);
      String descriptor = "(Ljava/lang/String;)L" + PROBE + ";";
      code.visitMethodInsn(INVOKESTATIC, SOURCE, "enterJdk", descriptor, false);
    }
    code.visitVarInsn(ASTORE, probe);
    return take();
  }

  InsnList enterOutside() {
    code.visitMethodInsn(INVOKESTATIC, SOURCE, "enterOutside", "()L" + PROBE + ";", false);
    code.visitVarInsn(ASTORE, probe);
    return take();
  }

  InsnList holding(boolean isStatic, int site) {
    code.visitVarInsn(ALOAD, probe);
    if (!isStatic) {
      code.visitVarInsn(ALOAD, 0);
    } else if (hasClassConstants) {
      code.visitLdcInsn(Type.getObjectType(className));
    } else {
      code.visitLdcInsn(Hierarchy.binaryName(className));
      String descriptor = "(Ljava/lang/String;)Ljava/lang/Class;";
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Class", "forName", descriptor, false);
    }
    return call("holding", OBJECT, site);
  }

  InsnList exit(int site) {
    code.visitVarInsn(ALOAD, probe);
    return call("exit", "", site);
  }

  /** Opens the stripes with no call, which could overflow the stack, and then tells the probe. */
  InsnList caught() {
    for (String field : List.of("held", "alsoHeld")) {
      code.visitVarInsn(ALOAD, probe);
      code.visitFieldInsn(GETFIELD, PROBE, field, "L" + STRIPE + ";");
      code.visitInsn(ICONST_0);
      code.visitFieldInsn(PUTFIELD, STRIPE, "locked", "I");
      code.visitVarInsn(ALOAD, probe);
      code.visitFieldInsn(GETSTATIC, STRIPE, "NONE", "L" + STRIPE + ";");
      code.visitFieldInsn(PUTFIELD, PROBE, field, "L" + STRIPE + ";");
    }
    code.visitVarInsn(ALOAD, probe);
    code.visitMethodInsn(INVOKEVIRTUAL, PROBE, "caught", "()V", false);
    return take();
  }

  /** Announces the release of the monitor that is in a variable. */
  InsnList releasing(int monitor, int site) {
    code.visitVarInsn(ALOAD, probe);
    code.visitVarInsn(ALOAD, monitor);
    code.visitInsn(ACONST_NULL);
    code.visitInsn(LCONST_0);
    return call("before", OBJECT + OBJECT + "J", site);
  }

  /** Stack: the instruction's operands, before and after. */
  public InsnList before(AbstractInsnNode instruction, Access access, int site) {
    if (access.target() == Target.NONE) {
      code.visitVarInsn(ALOAD, probe);
      return call("calling", "", site);
    }
    if (access.effect().isOneInstruction()) {
      link(instruction, access);
    }
    Type[] stored = storedOperands(instruction);
    for (int i = stored.length - 1; i >= 0; i--) {
      code.visitVarInsn(stored[i].getOpcode(ISTORE), variable(stored, i));
    }
    InsnList announcement = announce(instruction, access.operands(), stored, site);
    for (int i = 0; i < stored.length; i++) {
      load(stored, i);
    }
    announcement.add(take());
    return announcement;
  }

  /** Stack: the instruction's result, before and after. */
  InsnList after(AbstractInsnNode instruction, Access access) {
    if (!access.effect().endsAfterwards) {
      return take();
    }
    Type result =
        instruction instanceof MethodInsnNode call ? Type.getReturnType(call.desc) : Type.VOID_TYPE;
    switch (access.outcome()) {
      case ALWAYS -> {
        code.visitVarInsn(ALOAD, probe);
        code.visitInsn(ICONST_1);
      }
      case NONZERO -> {
        code.visitInsn(result.getSize() == 2 ? DUP2 : DUP);
        if (result.getSize() == 2) {
          code.visitInsn(LCONST_0);
          code.visitInsn(LCMP);
        }
        code.visitVarInsn(ALOAD, probe);
        code.visitInsn(SWAP);
      }
      case AS_EXPECTED -> {
        return afterExchange(result, storedOperands(instruction));
      }
    }
    code.visitMethodInsn(INVOKEVIRTUAL, PROBE, "after", "(I)V", false);
    return take();
  }

  private InsnList afterExchange(Type result, Type[] stored) {
    boolean isPrimitive = HookCalls.isPrimitive(result);
    int found = variable(stored, stored.length);
    code.visitInsn(result.getSize() == 2 ? DUP2 : DUP);
    code.visitVarInsn(result.getOpcode(ISTORE), found);
    code.visitVarInsn(ALOAD, probe);
    for (int variable : new int[] {found, variable(stored, stored.length - 2)}) {
      code.visitVarInsn(result.getOpcode(ILOAD), variable);
      if (isPrimitive) {
        HookCalls.toBits(code, result);
      }
    }
    String descriptor = isPrimitive ? "(JJ)V" : "(" + OBJECT + OBJECT + ")V";
    code.visitMethodInsn(INVOKEVIRTUAL, PROBE, "afterExchange", descriptor, false);
    return take();
  }

  /** Has the JVM load and initialize what the instruction needs, before the stripe is taken. */
  private void link(AbstractInsnNode instruction, Access access) {
    if (instruction instanceof FieldInsnNode field && access.operands() == Operands.CLASS) {
      code.visitFieldInsn(GETSTATIC, field.owner, field.name, field.desc);
      code.visitInsn(Type.getType(field.desc).getSize() == 2 ? POP2 : POP);
    } else if (instruction instanceof FieldInsnNode field) {
      resolve(Type.getObjectType(field.owner));
    } else if (instruction instanceof MethodInsnNode call) {
      resolve(Type.getObjectType(call.owner));
      if (access.target() == Target.VAR_HANDLE) {
        resolve(Type.getReturnType(call.desc));
        for (Type argument : Type.getArgumentTypes(call.desc)) {
          resolve(argument);
        }
      }
    }
  }

  private void resolve(Type type) {
    if (type.getSort() >= Type.ARRAY && !type.getInternalName().equals(className)) {
      code.visitVarInsn(ALOAD, probe);
      code.visitTypeInsn(INSTANCEOF, type.getInternalName());
      code.visitInsn(POP);
    }
  }

  private InsnList announce(
      AbstractInsnNode instruction, Operands operands, Type[] stored, int site) {
    if (instruction instanceof FieldInsnNode field && operands == Operands.CLASS) {
      code.visitVarInsn(ALOAD, probe);
      pushClass(field.owner);
    } else if (isOnElement(instruction)) {
      // Stack: array, index; then also probe, array, null, index.
      code.visitInsn(DUP2);
      code.visitVarInsn(ALOAD, probe);
      code.visitInsn(DUP_X2);
      code.visitInsn(POP);
      code.visitInsn(ACONST_NULL);
      code.visitInsn(SWAP);
      code.visitInsn(I2L);
      return call("before", OBJECT + OBJECT + "J", site);
    } else {
      code.visitInsn(DUP);
      code.visitVarInsn(ALOAD, probe);
      code.visitInsn(SWAP);
    }
    return switch (operands) {
      case ARRAY, ARRAY_LENGTH, ARRAY_FROM_TO -> announceRange(operands, stored, site);
      case COPY -> {
        for (int i = 0; i < stored.length; i++) {
          load(stored, i);
        }
        yield call("beforeCopy", OBJECT + "I" + OBJECT + "II", site);
      }
      default -> announceOne(operands, stored, site);
    };
  }

  /** Stack: probe, subject. */
  private InsnList announceOne(Operands operands, Type[] stored, int site) {
    int next = 0;
    if (operands == Operands.SUBJECT_TARGET || operands == Operands.SUBJECT_TARGET_POSITION) {
      load(stored, next++);
    } else {
      code.visitInsn(ACONST_NULL);
    }
    if (operands == Operands.SUBJECT_POSITION || operands == Operands.SUBJECT_TARGET_POSITION) {
      load(stored, next);
      HookCalls.toBits(code, stored[next]);
    } else {
      code.visitInsn(LCONST_0);
    }
    return call("before", OBJECT + OBJECT + "J", site);
  }

  /** Stack: probe, array. */
  private InsnList announceRange(Operands operands, Type[] stored, int site) {
    int next = 0;
    if (operands == Operands.ARRAY_FROM_TO) {
      load(stored, next++);
    } else {
      code.visitInsn(ICONST_0);
    }
    if (operands == Operands.ARRAY) {
      code.visitLdcInsn(Integer.MAX_VALUE);
    } else {
      load(stored, next);
    }
    return call("beforeRange", OBJECT + "II", site);
  }

  private void pushClass(String name) {
    if (hasClassConstants) {
      code.visitLdcInsn(Type.getObjectType(name));
    } else {
      code.visitInsn(ICONST_0);
      code.visitTypeInsn(ANEWARRAY, name);
    }
  }

  /** The operands that lie above the subject, or above an array and its index. */
  static Type[] storedOperands(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      List<Type> arguments = List.of(Type.getArgumentTypes(call.desc));
      int first = opcode == INVOKESTATIC ? 1 : 0;
      return arguments.subList(first, arguments.size()).toArray(new Type[0]);
    } else if (instruction instanceof FieldInsnNode field && opcode == PUTFIELD) {
      return new Type[] {Type.getType(field.desc)};
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      return new Type[] {Type.getType(ELEMENT_TYPES[opcode - IASTORE])};
    }
    return new Type[0];
  }

  private static boolean isOnElement(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= IALOAD && instruction.getOpcode() <= SASTORE;
  }

  private void load(Type[] stored, int index) {
    code.visitVarInsn(stored[index].getOpcode(ILOAD), variable(stored, index));
  }

  private int variable(Type[] stored, int index) {
    int variable = probe + 1;
    for (int i = 0; i < index; i++) {
      variable += stored[i].getSize();
    }
    lastVariable = Math.max(lastVariable, variable);
    return variable;
  }

  private InsnList call(String method, String parameters, int site) {
    if (site <= Short.MAX_VALUE) {
      code.visitIntInsn(SIPUSH, site);
    } else {
      code.visitLdcInsn(site);
    }
    code.visitMethodInsn(INVOKEVIRTUAL, probeType, method, "(" + parameters + "I)V", false);
    return take();
  }

  private InsnList take() {
    InsnList taken = code.instructions;
    code.instructions = new InsnList();
    return taken;
  }
}
