package dev.lintrace.instrument.runtime;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The methods of the same names in the JDK's inner {@code Unsafe}, which source code for a given
 * release cannot name. The subclass that calls them is generated: reflection and method handles
 * would both be slow for most of a short run.
 */
public abstract class RawMemory {
  private static final String UNSAFE = "jdk/internal/misc/Unsafe";

  public static final RawMemory RAW = generate();

  public abstract boolean shouldBeInitialized(Class<?> type);

  public abstract long objectFieldOffset(Class<?> type, String name);

  abstract long objectFieldOffset(Field field);

  abstract long staticFieldOffset(Field field);

  abstract @Nullable Object getReference(Object base, long offset);

  abstract byte getByte(Object base, long offset);

  abstract short getShort(Object base, long offset);

  abstract char getChar(Object base, long offset);

  abstract int getInt(Object base, long offset);

  abstract long getLong(Object base, long offset);

  public abstract void putReference(Object base, long offset, @Nullable Object value);

  abstract void putByte(Object base, long offset, byte value);

  abstract void putShort(Object base, long offset, short value);

  public abstract void putInt(Object base, long offset, int value);

  public abstract void putLong(Object base, long offset, long value);

  /** An array class's base offset or index scale. The query's result type differs between JDKs. */
  static long arrayLayout(String query, Class<?> arrayType) {
    try {
      Class<?> type = Class.forName(UNSAFE.replace('/', '.'));
      Object unsafe = type.getMethod("getUnsafe").invoke(null);
      return ((Number) type.getMethod(query, Class.class).invoke(unsafe, arrayType)).longValue();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the JDK's Unsafe is out of reach", e);
    }
  }

  private static RawMemory generate() {
    String parent = Type.getInternalName(RawMemory.class);
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(Opcodes.V17, Opcodes.ACC_FINAL, parent.concat("$Raw"), null, parent, null);
    MethodVisitor code = type.visitMethod(0, "<init>", "()V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    for (Method method : RawMemory.class.getDeclaredMethods()) {
      if ((method.getModifiers() & Opcodes.ACC_ABSTRACT) != 0) {
        forward(type, method.getName(), Type.getMethodDescriptor(method));
      }
    }
    try {
      Class<?> raw = MethodHandles.lookup().defineClass(type.toByteArray());
      return raw.asSubclass(RawMemory.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the JDK's Unsafe is out of reach", e);
    }
  }

  private static void forward(ClassWriter type, String name, String descriptor) {
    MethodVisitor code = type.visitMethod(0, name, descriptor, null, null);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, UNSAFE, "getUnsafe", "()L" + UNSAFE + ";", false);
    int variable = 1;
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      code.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), variable);
      variable += parameter.getSize();
    }
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, UNSAFE, name, descriptor, false);
    code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
    code.visitMaxs(0, 0);
  }
}
