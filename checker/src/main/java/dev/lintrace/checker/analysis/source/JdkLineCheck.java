package dev.lintrace.checker.analysis.source;

import dev.lintrace.checker.result.value.Site;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A trace may come from another JDK than ours, whose line numbers would show the wrong text. */
final class JdkLineCheck {
  private JdkLineCheck() {}

  /** Whether that method of the running JDK has code on both lines. */
  static boolean hasCodeOn(Site start, int to) {
    String resource = start.className().replace('.', '/') + ".class";
    Set<Integer> lines = new HashSet<>();
    MethodVisitor noting =
        new MethodVisitor(Opcodes.ASM9) {
          @Override
          public void visitLineNumber(int line, Label label) {
            lines.add(line);
          }
        };
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return name.equals(start.method()) ? noting : null;
          }
        };
    try (InputStream in = ClassLoader.getPlatformClassLoader().getResourceAsStream(resource)) {
      if (in != null) {
        new ClassReader(in).accept(methods, ClassReader.SKIP_FRAMES);
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      return false;
    }
    return lines.contains(start.line()) && lines.contains(to);
  }
}
