package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.programs.StalledLastEntry;
import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * SnapTree's race lies between two reads, and stress seldom hits it. So the test stalls the reader
 * there, as a scheduler might, and changes nothing else of the published class.
 */
class SnapTreeIT {
  private static final String TRACED = SnapTreeMap.class.getName();
  private static final JavaProgram PUBLISHED =
      JavaProgram.of(StalledLastEntry.class, "snaptree-0.1");

  @TempDir Path folder;

  @Test
  void anEntryThatTheMapNeverHeldIsAViolation() throws Exception {
    String classPath = stallingCopy() + File.pathSeparator + PUBLISHED.classPath();
    JavaProgram stalled = new JavaProgram(PUBLISHED.main(), classPath, List.of(), List.of());

    ProcessResult exit = Shell.in(folder).run(TRACED, stalled, "--format=json");

    assertThat(exit.out() + exit.err()).contains("last: 4=null");
    JsonNode finding = exit.expectVerdict("violation").at("/findings/0");
    assertThat(finding.required("class").asText()).isEqualTo(TRACED);
    assertThat(finding.required("operations").findValuesAsText("op")).contains("lastEntry");
  }

  @Test
  void theEntryThatItHoldsIsOk() throws Exception {
    ProcessResult exit = Shell.in(folder).run(TRACED, PUBLISHED, "--format=json");

    assertThat(exit.expectVerdict("ok").at("/counts/operations").asInt()).isEqualTo(3);
  }

  private Path stallingCopy() throws IOException {
    String file = Type.getInternalName(SnapTreeMap.class) + ".class";
    ClassWriter writer = new ClassWriter(0);
    try (InputStream published = SnapTreeMap.class.getResourceAsStream("/" + file)) {
      new ClassReader(published).accept(new StallBeforeValue(writer), 0);
    }
    Path classes = folder.resolve("stalling");
    Files.createDirectories(classes.resolve(file).getParent());
    Files.write(classes.resolve(file), writer.toByteArray());
    return classes;
  }

  private static final class StallBeforeValue extends ClassVisitor {
    StallBeforeValue(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      if (!name.equals("attemptExtreme")) {
        return next;
      }
      return new MethodVisitor(api, next) {
        @Override
        public void visitFieldInsn(int opcode, String owner, String field, String type) {
          if (field.equals("vOpt")) {
            String program = Type.getInternalName(StalledLastEntry.class);
            visitMethodInsn(Opcodes.INVOKESTATIC, program, "stall", "()V", false);
          }
          super.visitFieldInsn(opcode, owner, field, type);
        }
      };
    }
  }
}
