package dev.lintrace.scheduler.weave;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Class files that today's compiler does not write. Each has one method, named after it. */
final class OddClasses implements Opcodes {
  private OddClasses() {}

  static void write(Path folder) throws IOException {
    write(folder, "Ancient", V1_2, ACC_STATIC | ACC_SYNCHRONIZED, OddClasses::ancient);
    write(folder, "Huge", V17, 0, OddClasses::huge);
  }

  /** No class constants, no frames, and a subroutine. */
  private static void ancient(MethodVisitor code) {
    Label subroutine = new Label();
    code.visitJumpInsn(JSR, subroutine);
    code.visitInsn(RETURN);
    code.visitLabel(subroutine);
    code.visitVarInsn(ASTORE, 0);
    code.visitInsn(ICONST_3);
    code.visitFieldInsn(PUTSTATIC, "Ancient", "field", "I");
    code.visitVarInsn(RET, 0);
  }

  /** It fits into a method only as long as it is not woven. */
  private static void huge(MethodVisitor code) {
    for (int i = 0; i < 5_000; i++) {
      code.visitInsn(ICONST_0);
      code.visitFieldInsn(PUTSTATIC, "Huge", "field", "I");
    }
    code.visitInsn(RETURN);
  }

  private static void write(
      Path folder, String name, int version, int access, Consumer<MethodVisitor> body)
      throws IOException {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(version, ACC_PUBLIC | ACC_SUPER, name, null, "java/lang/Object", null);
    type.visitField(ACC_STATIC, "field", "I", null, null);
    MethodVisitor code = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    code = type.visitMethod(ACC_PUBLIC | access, name, "()V", null, null);
    body.accept(code);
    code.visitMaxs(0, 0);
    Files.write(folder.resolve(name + ".class"), type.toByteArray());
  }
}
