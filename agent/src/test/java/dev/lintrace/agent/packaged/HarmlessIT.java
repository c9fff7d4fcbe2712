package dev.lintrace.agent.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.e2e.targets.LooksAround;
import dev.lintrace.e2e.targets.MeddlingKey;
import dev.lintrace.e2e.targets.UsesAwkward;
import dev.lintrace.recorder.format.NoteKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The program runs as it would alone, and what the agent cannot do is said. */
class HarmlessIT {
  @TempDir Path folder;

  @OnEachJdk
  void programSeesNothingOfTheAgentEvenWhenEverythingIsTraced(InstalledJdk jdk) throws Exception {
    Files.writeString(folder.resolve("system.properties"), "chronicle.leaked=true");

    InstalledJdk.Run run = jdk.run(folder, "trace=*", LooksAround.class);

    TracedRun trace = run.trace();
    assertThat(run.out().lines()).containsExactly("fields: [count]", "threads: 1");
    assertThat(trace.notes(NoteKind.NOT_WOVEN)).isEmpty();
    assertThat(trace.calls()).map(TracedRun.Call::toString).contains("next() 1", "next() 2");
  }

  @OnSomeJdk
  void traceNamesWhatWasNotWovenAndWhatWasNotFound(InstalledJdk jdk) throws Exception {
    Files.write(folder.resolve("Awkward.class"), classWithNoRoomForAdvice());

    InstalledJdk.Run run =
        jdk.run(folder, "trace=Awkward:java.util.ConcurentHashMap", UsesAwkward.class);

    TracedRun trace = run.trace();
    assertThat(run.out().lines()).containsExactly("ran");
    assertThat(trace.objects()).isEmpty();
    assertThat(trace.notes(NoteKind.NOT_WOVEN)).hasSize(1);
    List<String> notWoven = trace.notes(NoteKind.NOT_WOVEN).get(0);
    assertThat(notWoven.get(0)).isEqualTo("Awkward");
    assertThat(notWoven.get(1)).contains("too large");
    assertThat(trace.notes(NoteKind.UNMATCHED)).hasSize(1);
    assertThat(trace.notes(NoteKind.UNMATCHED).get(0))
        .startsWith("java.util.ConcurentHashMap", "java.util.concurrent.ConcurrentHashMap");
  }

  @Test
  void classThatWouldNotVerifyOnceWovenLoadsUnchanged() throws Exception {
    Files.write(folder.resolve("Awkward.class"), classWithTwoWaysToInitializeOneObject());

    InstalledJdk.Run run =
        InstalledJdk.installed().get(0).run(folder, "trace=Awkward", UsesAwkward.class);

    assertThat(run.out().lines()).containsExactly("ran");
    assertThat(run.trace().notes(NoteKind.NOT_WOVEN))
        .singleElement()
        .asString()
        .contains("Awkward", "VerifyError", "<init>()V");
  }

  @OnSomeJdk
  void unknownKeyStopsTheJvmWithOneLine(InstalledJdk jdk) throws Exception {
    InstalledJdk.Run run = jdk.run(folder, "trace=a.B,colour=red", LooksAround.class);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines()).singleElement().asString().contains("unknown option 'colour'");
    assertThat(folder.resolve("lintrace-out")).doesNotExist();
  }

  @Test
  void programRunsOnWhereNoTraceCanBeWritten() throws Exception {
    Files.writeString(folder.resolve("taken"), "a file");

    InstalledJdk.Run run =
        InstalledJdk.installed().get(0).run(folder, "trace=*,out=taken", LooksAround.class);

    assertThat(run.exit()).isZero();
    assertThat(run.out().lines()).containsExactly("fields: [count]", "threads: 1");
    assertThat(run.err().lines()).singleElement().asString().contains("taken");
  }

  @Test
  void changeThatTheAgentItselfSetsOffIsRecorded() throws Exception {
    InstalledJdk.Run run =
        InstalledJdk.installed().get(0).run(folder, "trace=*HashSet", MeddlingKey.class);

    assertThat(run.trace().calls())
        .map(TracedRun.Call::toString)
        .containsExactlyInAnyOrder(
            "isEmpty() true",
            "add(key) true",
            "add(MeddlingKey#1) true",
            "add(key) false",
            "size() 1");
  }

  /** No compiler writes this, and the weaver takes the second way for {@code super()}. */
  private static byte[] classWithTwoWaysToInitializeOneObject() {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Awkward", null, "java/lang/Thread", null);
    MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    Label otherWay = new Label();
    Label initialized = new Label();
    code.visitTypeInsn(Opcodes.NEW, "java/lang/Object");
    code.visitInsn(Opcodes.ICONST_0);
    code.visitJumpInsn(Opcodes.IFEQ, otherWay);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    code.visitJumpInsn(Opcodes.GOTO, initialized);
    code.visitLabel(otherWay);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    code.visitLabel(initialized);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Thread", "<init>", "()V", false);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    return type.toByteArray();
  }

  private static byte[] classWithNoRoomForAdvice() {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {"java/lang/Runnable"};
    type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Awkward", null, "java/lang/Object", interfaces);
    MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "()V", null, null);
    for (int i = 0; i < 65_530; i++) {
      run.visitInsn(Opcodes.NOP);
    }
    run.visitInsn(Opcodes.RETURN);
    run.visitMaxs(0, 0);
    return type.toByteArray();
  }
}
