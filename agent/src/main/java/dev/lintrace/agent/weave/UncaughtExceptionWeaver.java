package dev.lintrace.agent.weave;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Shows the hook each exception that ends a thread, so that a program that dies for want of memory
 * and then exits in good order is not taken for a complete run. A handler for uncaught exceptions
 * would be visible to the program, which could also replace it.
 */
public final class UncaughtExceptionWeaver implements ClassFileTransformer {
  private static final String TAKES_THROWABLE = "(Ljava/lang/Throwable;)V";

  private UncaughtExceptionWeaver() {}

  public static void watch(Instrumentation instrumentation) {
    instrumentation.addTransformer(new UncaughtExceptionWeaver(), true);
    try {
      instrumentation.retransformClasses(Thread.class);
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      // The trace still holds every call; only the mark is lost.
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (redefined != Thread.class) {
      return null;
    }
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    reader.accept(new Dispatch(writer), 0);
    return writer.toByteArray();
  }

  private static final class Dispatch extends ClassVisitor {
    Dispatch(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      if (!name.equals("dispatchUncaughtException") || !descriptor.equals(TAKES_THROWABLE)) {
        return next;
      }
      return new MethodVisitor(Opcodes.ASM9, next) {
        @Override
        public void visitCode() {
          super.visitCode();
          visitVarInsn(Opcodes.ALOAD, 1);
          CallAdvice.hook(this, "uncaught", TAKES_THROWABLE);
        }
      };
    }
  }
}
