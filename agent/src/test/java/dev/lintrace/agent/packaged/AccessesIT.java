package dev.lintrace.agent.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.agent.packaged.TracedAccesses.Access;
import dev.lintrace.e2e.targets.EveryAccess;
import dev.lintrace.e2e.targets.LinksEverything;
import dev.lintrace.e2e.targets.Mishaps;
import dev.lintrace.e2e.targets.RacyCounters;
import dev.lintrace.e2e.targets.UsesAwkward;
import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.NoteKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class AccessesIT {
  @TempDir Path folder;

  @OnEachJdk
  void eachKindOfAccessIsRecordedAtItsLine(InstalledJdk jdk) throws Exception {
    InstalledJdk.Run run = jdk.run(folder, ordered(EveryAccess.class), EveryAccess.class);
    assertThat(run.trace().calls()).hasSize(7);
    TracedAccesses accesses = TracedAccesses.of(run);

    Map<Integer, String> recorded = new TreeMap<>();
    for (Access access : accesses.all()) {
      recorded.merge(
          accesses.site(access).line(), accesses.describe(access), (a, b) -> a + ", " + b);
    }
    assertThat(recorded).isEqualTo(arrows(EveryAccess.class));
    assertThat(locations(accesses, "Base.count")).hasSize(1);
    assertThat(locations(accesses, "Base.total")).hasSize(1);
    assertThat(locations(accesses, "ReentrantLock|ConditionObject")).hasSize(1);
    List<Access> last = accesses.all().subList(accesses.all().size() - 3, accesses.all().size());
    assertThat(last)
        .map(Access::kind)
        .containsExactly(AccessCode.FORK, AccessCode.WRITE, AccessCode.JOIN);
    assertThat(accesses.catalog().threadOf(last.get(0).owner())).isEqualTo(last.get(1).thread());
  }

  @OnSomeJdk
  void replayingTheRecordedOrderLosesTheSameUpdates(InstalledJdk jdk) throws Exception {
    String options = ordered(RacyCounters.class) + ",within=*.Outside,noise=0.2,seed=1";
    InstalledJdk.Run run = jdk.run(folder, options, RacyCounters.class);
    int increments = RacyCounters.THREADS * RacyCounters.ROUNDS;
    assertThat(run.trace().calls()).hasSize(increments);
    TracedAccesses accesses = TracedAccesses.of(run);

    Map<String, Integer> memory = new HashMap<>();
    Map<Integer, Integer> lastRead = new HashMap<>();
    int writes = 0;
    for (Access access : accesses.all()) {
      if (access.kind() == AccessCode.READ) {
        lastRead.put(access.thread(), memory.getOrDefault(accesses.location(access), 0));
      } else if (access.kind() == AccessCode.WRITE) {
        memory.put(accesses.location(access), lastRead.get(access.thread()) + 1);
        writes++;
      }
    }
    assertThat(writes).isEqualTo(4 * increments);
    Stream<String> counters =
        Stream.of("RacyCounters.field", "int[] 0", "RacyCounters.shared", "AtomicInteger");
    assertThat(counters.map(memory::get).toList()).hasToString(run.out());
  }

  @Test
  void noiseAloneRecordsNoAccess() throws Exception {
    String options = "noise=1,trace=" + EveryAccess.class.getName();
    InstalledJdk.Run run = InstalledJdk.installed().get(0).run(folder, options, EveryAccess.class);

    assertThat(run.trace().calls()).hasSize(7);
    assertThat(TracedAccesses.of(run).all()).isEmpty();
  }

  @OnSomeJdk
  void exceptionsStayAsTheyWereAndMonitorsStayBalanced(InstalledJdk jdk) throws Exception {
    Path plainFolder = Files.createDirectory(folder.resolve("plain"));
    InstalledJdk.Run plain = jdk.run(plainFolder, null, Mishaps.class);
    InstalledJdk.Run woven =
        jdk.run(
            folder,
            ordered(Mishaps.class),
            Mishaps.class,
            InstalledJdk.OPTIMIZED,
            "-Xlog:monitormismatch=info",
            "-Xlog:jit+compilation=debug:file=jit.log",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=BackgroundCompilation,*Mishaps::nested,false");

    assertThat(plain.out()).contains("because \"this.next\" is null", "overflowed, holding false");
    assertThat(woven.out()).isEqualTo(plain.out());
    assertThat(woven.exit()).isZero();
    assertThat(woven.err()).matches("(lintrace: .*StackOverflowError.*\\R)?");
    assertThat(Files.readAllLines(folder.resolve("jit.log")))
        .filteredOn(line -> line.contains("Mishaps::nested"))
        .isNotEmpty()
        .noneMatch(line -> line.contains("SKIPPED"));
  }

  @OnEachJdk
  void theJdkAndLibrariesPassTheVerifierAndAreRecorded(InstalledJdk jdk) throws Exception {
    String options =
        "fields=ordered,within=java.util.concurrent.*:org.*,trace=org.jctools.maps.*"
            + ":org.jctools.queues.MpmcArrayQueue:java.util.concurrent.ConcurrentHashMap"
            + ":java.util.concurrent.ConcurrentLinkedDeque";
    InstalledJdk.Run run =
        jdk.run(
            folder,
            options,
            LinksEverything.class,
            "-Xverify:all",
            "-XX:TieredStopAtLevel=1",
            jdk.version() >= 23 ? "--sun-misc-unsafe-memory-access=allow" : "-ea");

    TracedRun trace = run.trace();
    assertThat(Integer.parseInt(run.out())).isGreaterThan(1_000);
    assertThat(trace.notes(NoteKind.NOT_WOVEN)).isEmpty();
    assertThat(trace.notes(NoteKind.ACCESSES_NOT_WOVEN)).isEmpty();
    TracedAccesses accesses = TracedAccesses.of(run);
    assertThat(accesses.all().stream().map(accesses::describe).distinct())
        .contains(
            "WRITE ConcurrentHashMap.sizeCtl via put putVal",
            "WRITE Node.next via add offerLast",
            "WRITE MpmcArrayQueueProducerIndexField.producerIndex via offer")
        .anyMatch(access -> access.matches("WRITE Node\\[] \\d+ via put putVal"))
        .anyMatch(access -> access.matches("WRITE long\\[] 5 via put .*"));
  }

  @Test
  void oldClassIsWovenAndOneWithNoRoomKeepsItsCalls() throws Exception {
    Files.write(folder.resolve("Awkward.class"), counter("Awkward", Opcodes.V17, 4_000, "Old"));
    Files.write(folder.resolve("Old.class"), counter("Old", Opcodes.V1_2, 1, "Old"));

    String options = "fields=ordered,trace=Awkward,within=Old";
    InstalledJdk.Run run = InstalledJdk.installed().get(0).run(folder, options, UsesAwkward.class);

    TracedRun trace = run.trace();
    assertThat(trace.calls()).map(TracedRun.Call::toString).containsExactly("run() void");
    assertThat(trace.notes(NoteKind.ACCESSES_NOT_WOVEN))
        .map(note -> note.get(0))
        .containsExactly("Awkward");
    TracedAccesses accesses = TracedAccesses.of(run);
    assertThat(accesses.all())
        .map(accesses::describe)
        .containsExactly(
            "ACQUIRE Class monitor", "READ Old.count", "WRITE Old.count", "RELEASE Class monitor");
  }

  /** A Runnable that calls the static synchronized {@code touch} of the given class. */
  private static byte[] counter(String name, int version, int touches, String callee) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {"java/lang/Runnable"};
    type.visit(version, Opcodes.ACC_PUBLIC, name, null, "java/lang/Object", interfaces);
    type.visitField(Opcodes.ACC_STATIC, "count", "I", null, null);
    MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "()V", null, null);
    run.visitMethodInsn(Opcodes.INVOKESTATIC, callee, "touch", "()V", false);
    int access = Opcodes.ACC_STATIC | Opcodes.ACC_SYNCHRONIZED;
    MethodVisitor touch = type.visitMethod(access, "touch", "()V", null, null);
    for (int i = 0; i < touches; i++) {
      touch.visitFieldInsn(Opcodes.GETSTATIC, name, "count", "I");
      touch.visitFieldInsn(Opcodes.PUTSTATIC, name, "count", "I");
    }
    for (MethodVisitor method : List.of(constructor, run, touch)) {
      method.visitInsn(Opcodes.RETURN);
      method.visitMaxs(0, 0);
    }
    return type.toByteArray();
  }

  private static String ordered(Class<?> traced) {
    return "fields=ordered,trace=" + traced.getName();
  }

  private static List<List<Long>> locations(TracedAccesses accesses, String names) {
    return accesses.all().stream()
        .filter(access -> accesses.location(access).matches(names))
        .map(access -> List.of(access.owner(), (long) access.slot()))
        .distinct()
        .toList();
  }

  static Map<Integer, String> arrows(Class<?> target) throws Exception {
    Path source = Path.of("src/test/java", target.getName().replace('.', '/') + ".java");
    List<String> lines = Files.readAllLines(source);
    Map<Integer, String> expected = new TreeMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String[] parts = lines.get(i).split("// -> ", 2);
      if (parts.length == 2) {
        expected.put(i + 1, parts[1]);
      }
    }
    return expected;
  }
}
