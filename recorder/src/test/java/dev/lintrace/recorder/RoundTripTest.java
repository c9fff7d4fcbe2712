package dev.lintrace.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.QueueFile;
import dev.lintrace.recorder.format.RingChunk;
import dev.lintrace.recorder.format.RingLayout;
import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.format.TraceManifest;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceValue;
import dev.lintrace.recorder.read.TraceVisitor;
import dev.lintrace.recorder.write.EventWriter;
import dev.lintrace.recorder.write.Recording;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.rollcycles.SparseRollCycles;
import net.openhft.chronicle.wire.DocumentContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class RoundTripTest {
  @TempDir Path out;

  private Recording start() {
    return Recording.start(out, Recording.NO_LIMIT);
  }

  private static TraceTranscript finish(Recording recording) throws TraceException {
    recording.stop();
    return TraceTranscript.of(recording.folder());
  }

  @Test
  void moreThreadsThanRingsEachKeepTheirOrder() throws Exception {
    Recording recording = start();
    int threadCount = RingLayout.MAX_COUNT + 6;
    List<Thread> threads =
        IntStream.range(0, threadCount)
            .mapToObj(seed -> new Thread(() -> new EventScript(recording, seed).write(2000)))
            .toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    TraceTranscript trace = finish(recording);

    assertThat(trace.summary.complete()).isTrue();
    assertThat(trace.scriptedPrefixes().values()).hasSize(threadCount).containsOnly(2000);
  }

  @Test
  void threadsThatEndedHoldNoRing() throws Exception {
    Recording recording = start();
    for (int i = 0; i < 1000; i++) {
      int seed = i;
      Thread thread = new Thread(() -> new EventScript(recording, seed).write(2));
      thread.start();
      thread.join();
    }
    assertThat(finish(recording).scriptedPrefixes().values()).hasSize(1000).containsOnly(2);
  }

  @Test
  void definitionsMayInterruptAnEvent() throws Exception {
    Recording recording = start();
    EventWriter writer = recording.newWriter("wörker");
    writer.beginReturn(1, 0);
    List<String> supertypes = Collections.nCopies(50, "java.util.Map");
    int type = recording.defineClass("a.B", supertypes);
    int method = recording.defineMethod("a.B", "put", "(I)V");
    int site = recording.defineSite("a.C", "run", "C.java", 31);
    int bareSite = recording.defineSite("a.C", "run", null, 0);
    int constant = recording.defineEnumConstant("a.Color", "RED", 2);
    recording.unreliable(1L << 40);
    recording.note(NoteKind.OPTION, "trace", "a.*");
    writer.putEnum(constant);
    writer.commit();
    TraceTranscript trace = finish(recording);

    TraceCatalog catalog = trace.summary.catalog();
    assertThat(trace.events(1))
        .containsExactly(
            TraceTranscript.event("returned", 1L, 0L, new TraceValue.EnumRef(constant)));
    assertThat(catalog.threadName(1)).isEqualTo("wörker");
    assertThat(catalog.classDef(type)).isEqualTo(new TraceCatalog.ClassDef("a.B", supertypes));
    assertThat(catalog.method(method)).isEqualTo(new TraceCatalog.MethodDef("a.B", "put", "(I)V"));
    assertThat(catalog.site(site)).isEqualTo(new TraceCatalog.SiteDef("a.C", "run", "C.java", 31));
    assertThat(catalog.site(bareSite)).isEqualTo(new TraceCatalog.SiteDef("a.C", "run", null, 0));
    assertThat(catalog.enumConstant(constant))
        .isEqualTo(new TraceCatalog.EnumDef("a.Color", "RED", 2));
    assertThat(catalog.isUnreliable(1L << 40)).isTrue();
    assertThat(catalog.isUnreliable(1)).isFalse();
    assertThat(catalog.notes(NoteKind.OPTION))
        .containsExactly(new TraceCatalog.Note(NoteKind.OPTION, List.of("trace", "a.*")));
  }

  @Test
  void anEventLargerThanAllRingsWaitsAndLeavesTheInterruptAlone() throws Exception {
    String text = "x".repeat(RingLayout.MAX_COUNT * RingLayout.MAX_CAPACITY + 1);
    Thread.currentThread().interrupt();
    Recording recording = start();
    EventWriter writer = recording.newWriter("main");
    writer.beginReturn(1, 0);
    writer.putString(text);
    writer.commit();
    recording.stop();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(text.equals(finish(recording).events(1).get(0).get(3))).isTrue();
  }

  @Test
  void anAbandonedEventIsNotPublishedAndCountsAsLost() throws Exception {
    Recording recording = start();
    EventWriter writer = recording.newWriter("main");
    writer.beginCall(5, 10, 1, 1);
    writer.putElements(3, true);
    writer.threw(6, 11, 1);
    TraceTranscript trace = finish(recording);

    assertThat(trace.events(1)).containsExactly(TraceTranscript.event("threw", 6L, 11L, 1));
    assertThat(trace.summary.nothingLost()).isFalse();
    assertThat(trace.summary.complete()).isFalse();
  }

  @Test
  void runningOutOfStackAtAnyDepthPublishesAllOrNothing() throws Exception {
    Recording recording = start();
    EventWriter writer = recording.newWriter("deep");
    boolean[] committed = new boolean[1 << 20];
    Thread deep = new Thread(null, () -> writeWhileUnwinding(writer, committed, 0), "", 1 << 18);
    deep.start();
    deep.join();
    TraceTranscript trace = finish(recording);

    assertThat(trace.summary.damage()).isNull();
    assertThat(trace.events(1))
        .isNotEmpty()
        .isEqualTo(
            IntStream.iterate(committed.length - 1, depth -> depth >= 0, depth -> depth - 1)
                .filter(depth -> committed[depth])
                .mapToObj(depth -> TraceTranscript.event("threw", 1L, (long) depth, 1))
                .toList());
  }

  private static void writeWhileUnwinding(EventWriter writer, boolean[] committed, int depth) {
    try {
      writeWhileUnwinding(writer, committed, depth + 1);
    } catch (StackOverflowError expected) {
      committed[depth + 1] = false;
    }
    writer.threw(1, depth, 1);
    committed[depth] = true;
  }

  @Test
  void aCallTakesAtMost24BytesAndAllocatesNothing() throws Exception {
    Recording recording = start();
    EventWriter writer = recording.newWriter("main");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int calls = 1_000_000;
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < calls; i++) {
      writer.beginCall(1_000_000 + i / 4, i % 4 * 2, 100, 1000);
      writer.putInt(i % 1000);
      writer.putInt(i);
      writer.commit();
      writer.beginReturn(1_000_000 + i / 4, i % 4 * 2 + 1);
      writer.putInt(i);
      writer.commit();
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    recording.stop();

    assertThat(allocated / calls).isZero();
    assertThat(TraceFolderFiles.size(out)).isBetween(8L * calls, 24L * calls);
  }

  @Test
  void aThreadCostsLessThanAKilobyteOfHeap() {
    Recording recording = start();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int writers = 10_000;
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < writers; i++) {
      recording.newWriter("worker").threw(i, 0, 1);
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    recording.stop();

    assertThat(allocated / writers).isBetween(1L, 1000L);
  }

  @Test
  void recordingsThatShareAFolderOverwriteNothing() throws Exception {
    List<Recording> recordings = List.of(start(), start(), start());
    for (int seed = 0; seed < recordings.size(); seed++) {
      new EventScript(recordings.get(seed), seed).write(10);
    }
    for (int seed = 0; seed < recordings.size(); seed++) {
      assertThat(finish(recordings.get(seed)).scriptedPrefixes()).isEqualTo(Map.of(seed, 10));
    }
    assertThat(TraceReader.find(out)).hasSize(3);
  }

  @Test
  void readsFromAZipWithoutChronicle() throws Exception {
    Recording recording = start();
    new EventScript(recording, 1).write(100);
    recording.stop();
    URL[] ownClasses = {TraceReader.class.getProtectionDomain().getCodeSource().getLocation()};
    Path zip = out.resolve("trace.zip");
    try (FileSystem files = FileSystems.newFileSystem(zip, Map.of("create", true))) {
      TraceFolderFiles.copy(recording.folder(), files.getPath("/trace"));
    }
    byte[] zipped = Files.readAllBytes(zip);

    try (FileSystem files = FileSystems.newFileSystem(zip);
        URLClassLoader bare = new URLClassLoader(ownClasses, null)) {
      assertThat(TraceTranscript.ofOnlyTraceIn(files.getPath("/")).scriptedPrefixes())
          .isEqualTo(Map.of(1, 100));
      Class<?> visitor = bare.loadClass(TraceVisitor.class.getName());
      Object ignoring =
          Proxy.newProxyInstance(bare, new Class<?>[] {visitor}, (proxy, method, args) -> null);
      Object summary =
          bare.loadClass(TraceReader.class.getName())
              .getMethod("read", Path.class, visitor)
              .invoke(null, files.getPath("/trace"), ignoring);
      assertThat(summary).hasFieldOrPropertyWithValue("nothingLost", true);
    }
    assertThat(zip).hasBinaryContent(zipped);
  }

  @Test
  void chroniclesTailerSeesTheSameMessages() throws Exception {
    Recording recording = start();
    new EventScript(recording, 1).write(150_000);
    recording.stop();
    Path folder = recording.folder();
    RingChunk chunk =
        new RingChunk(TraceManifest.parse(Files.readAllBytes(folder.resolve(TraceFiles.MANIFEST))));
    Path copy = TraceFolderFiles.copy(folder.resolve(TraceFiles.QUEUE_FOLDER), out.resolve("copy"));

    try (QueueFile ours = QueueFile.open(folder.resolve(TraceFiles.QUEUE));
        ChronicleQueue queue =
            ChronicleQueue.singleBuilder(copy)
                .rollCycle(SparseRollCycles.LARGE_HOURLY_XSPARSE)
                .timeProvider(() -> 0)
                .build();
        ExcerptTailer theirs = queue.createTailer()) {
      while (ours.read(chunk)) {
        try (DocumentContext message = theirs.readingDocument()) {
          assertThat(message.isPresent()).isTrue();
          assertThat(message.wire().bytes().toByteArray())
              .isEqualTo(Arrays.copyOf(chunk.bytes(), chunk.length()));
        }
      }
      assertThat(theirs.readingDocument().isPresent()).isFalse();
      assertThat(ours.seal().length()).as("several mapped blocks").isGreaterThan(4 << 20);
    }
  }
}
