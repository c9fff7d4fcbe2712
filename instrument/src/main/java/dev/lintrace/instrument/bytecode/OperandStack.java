package dev.lintrace.instrument.bytecode;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Short instruction sequences that move values on the operand stack. None of them branches. */
public final class OperandStack implements Opcodes {
  public static final Type OBJECT = Type.getObjectType("java/lang/Object");

  private OperandStack() {}

  /** Moves the topmost values into spare variables, to reach what lies under them. */
  public static void spill(MethodVisitor code, Type[] values, int firstVariable) {
    for (int i = values.length - 1; i >= 0; i--) {
      code.visitVarInsn(values[i].getOpcode(ISTORE), variable(values, i, firstVariable));
    }
  }

  /** Pushes all the values that were spilled. */
  public static void reload(MethodVisitor code, Type[] values, int firstVariable) {
    for (int i = 0; i < values.length; i++) {
      reload(code, values, i, firstVariable);
    }
  }

  public static void reload(MethodVisitor code, Type[] values, int index, int firstVariable) {
    code.visitVarInsn(values[index].getOpcode(ILOAD), variable(values, index, firstVariable));
  }

  /** The variable of a spilled value; for the index after the last, the first free one. */
  public static int variable(Type[] values, int index, int firstVariable) {
    int variable = firstVariable;
    for (int i = 0; i < index; i++) {
      variable += values[i].getSize();
    }
    return variable;
  }

  public static void duplicate(MethodVisitor code, Type type) {
    code.visitInsn(type.getSize() == 2 ? DUP2 : DUP);
  }

  /** Stack: a primitive before, a long after. */
  public static void toBits(MethodVisitor code, Type type) {
    if (type.getSort() == Type.FLOAT || type.getSort() == Type.DOUBLE) {
      if (type.getSort() == Type.FLOAT) {
        code.visitInsn(F2D);
      }
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
    } else if (type.getSort() != Type.LONG) {
      code.visitInsn(I2L);
    }
  }

  public static boolean isPrimitive(Type type) {
    return type.getSort() > Type.VOID && type.getSort() < Type.ARRAY;
  }
}
