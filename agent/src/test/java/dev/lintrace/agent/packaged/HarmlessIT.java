package dev.lintrace.agent.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.e2e.targets.LooksAround;
import dev.lintrace.e2e.targets.MeddlingKey;
import dev.lintrace.e2e.targets.UsesHuge;
import dev.lintrace.recorder.format.NoteKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The program runs as it would alone, and what the agent cannot do is said. */
class HarmlessIT {
  @TempDir Path folder;

  @OnEachJdk
  void programSeesNothingOfTheAgentEvenWhenEverythingIsTraced(Jdk jdk) throws Exception {
    Files.writeString(folder.resolve("system.properties"), "chronicle.leaked=true");

    Jdk.Run run = jdk.run(folder, "trace=*", LooksAround.class);

    Trace trace = run.trace();
    assertThat(run.out().lines()).containsExactly("fields: [count]", "threads: 1");
    assertThat(trace.notes(NoteKind.NOT_WOVEN)).isEmpty();
    assertThat(trace.calls()).map(Trace.Call::toString).contains("next() 1", "next() 2");
  }

  @OnEachJdk
  void traceNamesWhatWasNotWovenAndWhatWasNotFound(Jdk jdk) throws Exception {
    Files.write(folder.resolve("Huge.class"), classWithNoRoomForAdvice());

    Jdk.Run run = jdk.run(folder, "trace=Huge:java.util.ConcurentHashMap", UsesHuge.class);

    Trace trace = run.trace();
    assertThat(run.out().lines()).containsExactly("ran");
    assertThat(trace.objects()).isEmpty();
    assertThat(trace.notes(NoteKind.NOT_WOVEN)).hasSize(1);
    List<String> notWoven = trace.notes(NoteKind.NOT_WOVEN).get(0);
    assertThat(notWoven.get(0)).isEqualTo("Huge");
    assertThat(notWoven.get(1)).contains("too large");
    assertThat(trace.notes(NoteKind.UNMATCHED)).hasSize(1);
    assertThat(trace.notes(NoteKind.UNMATCHED).get(0))
        .startsWith("java.util.ConcurentHashMap", "java.util.concurrent.ConcurrentHashMap");
  }

  @OnEachJdk
  void unknownKeyStopsTheJvmWithOneLine(Jdk jdk) throws Exception {
    Jdk.Run run = jdk.run(folder, "trace=a.B,colour=red", LooksAround.class);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines()).singleElement().asString().contains("unknown option 'colour'");
    assertThat(folder.resolve("lintrace-out")).doesNotExist();
  }

  @Test
  void programRunsOnWhereNoTraceCanBeWritten() throws Exception {
    Files.writeString(folder.resolve("taken"), "a file");

    Jdk.Run run = Jdk.installed().get(0).run(folder, "trace=*,out=taken", LooksAround.class);

    assertThat(run.exit()).isZero();
    assertThat(run.out().lines()).containsExactly("fields: [count]", "threads: 1");
    assertThat(run.err().lines()).singleElement().asString().contains("taken");
  }

  @Test
  void changeThatTheAgentItselfSetsOffIsRecorded() throws Exception {
    Jdk.Run run = Jdk.installed().get(0).run(folder, "trace=*HashSet", MeddlingKey.class);

    assertThat(run.trace().calls())
        .map(Trace.Call::toString)
        .containsExactlyInAnyOrder(
            "isEmpty() true",
            "add(key) true",
            "add(MeddlingKey#1) true",
            "add(key) false",
            "size() 1");
  }

  private static byte[] classWithNoRoomForAdvice() {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {"java/lang/Runnable"};
    type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Huge", null, "java/lang/Object", interfaces);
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
