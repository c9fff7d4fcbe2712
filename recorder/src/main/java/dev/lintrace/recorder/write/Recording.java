package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.FileErrors;
import dev.lintrace.recorder.format.FrameKinds;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.QueueFile;
import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.format.TraceManifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One JVM's recording. Any thread may call any method, even in the middle of an event. Once it has
 * stopped, everything still works and nothing is written. Ids of each kind count from 1.
 */
public final class Recording {
  public static final long NO_LIMIT = Long.MAX_VALUE;
  public static final int NO_SITE = 0;

  /** A JVM must be able to exit even if its disk hangs. */
  private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(30);

  private static final long FLUSH_POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(200);

  private final RecordingState state;

  // Both are null if the recording could not start.
  private final @Nullable Path folder;
  private final @Nullable RingPool rings;

  private final AtomicLong definitions = new AtomicLong();
  private final AtomicInteger threads = new AtomicInteger();
  private final AtomicInteger classes = new AtomicInteger();
  private final AtomicInteger methods = new AtomicInteger();
  private final AtomicInteger sites = new AtomicInteger();
  private final AtomicInteger enumConstants = new AtomicInteger();
  private final AtomicInteger fields = new AtomicInteger();
  private final AtomicInteger places = new AtomicInteger();
  private final AtomicInteger tests = new AtomicInteger();
  private volatile boolean lossRecorded;

  private Recording(RecordingState state, @Nullable Path folder, @Nullable RingPool rings) {
    this.state = state;
    this.folder = folder;
    this.rings = rings;
  }

  /**
   * Starts a trace in a new subfolder of {@code out}. It never throws: on failure it prints one
   * line and returns a recording that has stopped. Call it before the program runs, since the
   * system properties are swapped for a moment.
   */
  public static Recording start(Path out, long limitBytes) {
    RecordingState state = new RecordingState(out);
    boolean interrupted = Thread.interrupted();
    try {
      Recording recording = open(out, limitBytes, state);
      // Loads and links the writing code now; a thread that is out of stack could not.
      recording.define(new EventBuffer().begin(FrameKinds.NOTE).text(""));
      return recording;
    } catch (Throwable failure) {
      state.stop(FileErrors.describe(failure));
      return new Recording(state, null, null);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Recording open(Path out, long limit, RecordingState state) throws IOException {
    Path folder = PrivateFiles.createTraceFolder(out.toAbsolutePath());
    long traceId = new SplittableRandom().nextLong();
    TraceManifest manifest = new TraceManifest(traceId, RingPool.layoutWithin(limit), null);
    PrivateFiles.createFilled(folder.resolve(TraceFiles.MANIFEST), 0);
    RingDrainer.write(folder, manifest);
    try {
      if (TraceManifest.LENGTH + manifest.rings().fileLength() > limit) {
        throw new IOException(QueueSink.limitReached(limit));
      }
      ChronicleStartup.run();
      RingPool rings = new RingPool(folder.resolve(TraceFiles.RINGS), manifest, state);
      Thread drainer =
          new RecorderThread(
              "lintrace-drainer", new RingDrainer(folder, manifest, state, rings, limit));
      drainer.setUncaughtExceptionHandler(
          (thread, e) -> state.drainFailure = FileErrors.describe(e));
      state.drainer = drainer;
      drainer.start();
      return new Recording(state, folder, rings);
    } catch (Throwable failure) {
      String reason = FileErrors.describe(failure);
      Files.deleteIfExists(folder.resolve(TraceFiles.RINGS));
      RingDrainer.write(
          folder, manifest.endedBy(new TraceManifest.End(reason, false, QueueFile.Seal.EMPTY)));
      throw new IOException(failure);
    }
  }

  public boolean isActive() {
    return state.isActive();
  }

  /** This JVM's trace folder; null if the recording could not start. */
  public @Nullable Path folder() {
    return folder;
  }

  /** A writer for one thread, which it defines. It needs no closing. */
  public EventWriter newWriter(String threadName) {
    StreamWriter stream = StreamWriter.ofThread(state, rings, threads.incrementAndGet());
    stream.publish(new EventBuffer().begin(FrameKinds.THREAD).text(threadName));
    return new EventWriter(this, stream);
  }

  public int defineClass(String name, List<String> supertypes) {
    int id = classes.incrementAndGet();
    define(definition(FrameKinds.CLASS, id).text(name).texts(supertypes));
    return id;
  }

  public int defineMethod(String declaringClass, String name, String descriptor) {
    int id = methods.incrementAndGet();
    define(definition(FrameKinds.METHOD, id).text(declaringClass).text(name).text(descriptor));
    return id;
  }

  public int defineSite(String className, String method, @Nullable String file, int line) {
    int id = sites.incrementAndGet();
    EventBuffer site = definition(FrameKinds.SITE, id).text(className).text(method).signed(line);
    define(file == null ? site : site.text(file));
    return id;
  }

  public int defineEnumConstant(String className, String name, int ordinal) {
    int id = enumConstants.incrementAndGet();
    define(definition(FrameKinds.ENUM_CONSTANT, id).text(className).text(name).unsigned(ordinal));
    return id;
  }

  public int defineField(String declaringClass, String name) {
    int id = fields.incrementAndGet();
    define(definition(FrameKinds.FIELD, id).text(declaringClass).text(name));
    return id;
  }

  /**
   * A site in its calling context.
   *
   * @param caller the place of the call that led here; zero in the outermost method
   * @param label what is accessed, where that is no field: {@code items} or {@code Node[]} for an
   *     element, a type for a whole object or a monitor. It may be empty.
   */
  public int definePlace(int caller, int site, String label) {
    int id = places.incrementAndGet();
    define(definition(FrameKinds.PLACE, id).unsigned(caller).unsigned(site).text(label));
    return id;
  }

  /** A number for a test, which marks may use before it is defined. */
  public int newTest() {
    return tests.incrementAndGet();
  }

  public void defineTest(int test, int group, boolean isGroup, String name) {
    define(definition(FrameKinds.TEST, test).unsigned(group).unsigned(isGroup ? 1 : 0).text(name));
  }

  /** Names threads that descend from the test and have outlived it. It may be said again. */
  public void testFinished(int test, int[] survivors) {
    define(definition(FrameKinds.TEST_FINISHED, test).ids(survivors));
  }

  /**
   * Waits until all events so far are in the queue, and says how many chunks that has.
   *
   * @throws IllegalStateException with the reason, if they will not get there
   */
  public long flush() {
    // The sweep that is under way may have passed a ring already.
    long wanted = state.sweeps + 2;
    long deadline = System.nanoTime() + STOP_NANOS;
    while (state.sweeps < wanted) {
      String failure = state.isActive() ? state.drainFailure : state.cutShort();
      if (failure != null || !state.isActive() || deadline - System.nanoTime() < 0) {
        throw new IllegalStateException(failure != null ? failure : "the trace takes no events");
      }
      state.wakeDrainer();
      LockSupport.parkNanos(FLUSH_POLL_NANOS);
    }
    return state.chunksDrained;
  }

  /** Says that an opaque value's id, wherever it was or will be used, cannot be trusted. */
  public void unreliable(long valueId) {
    define(definition(FrameKinds.UNRELIABLE, valueId));
  }

  public void note(NoteKind kind, String... texts) {
    define(new EventBuffer().begin(FrameKinds.NOTE).text(kind.name()).texts(List.of(texts)));
  }

  /**
   * Says that something happened which was not recorded, so that the reader does not trust the
   * trace to be whole.
   */
  public void eventLost() {
    if (!lossRecorded) {
      define(new EventBuffer().begin(FrameKinds.LOST));
      lossRecorded = true;
    }
  }

  /** Cuts the recording short, with one line on standard error. It does not wait. */
  public void abort(String reason) {
    state.stop(reason);
  }

  /** Ends the recording and waits for the end mark. The caller owns the shutdown hook. */
  public void stop() {
    stop(null);
  }

  /** The same, with the reason why the trace is not that of a whole run, if it is not. */
  public void stop(@Nullable String cutShort) {
    state.end(cutShort);
    state.warnIfOverdue();
    Thread drainer = state.drainer;
    if (rings == null || drainer == null) {
      return;
    }
    boolean interrupted = false;
    long deadline = System.nanoTime() + STOP_NANOS;
    while (drainer.isAlive() && deadline - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(drainer, deadline - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static EventBuffer definition(int kind, long id) {
    return new EventBuffer().begin(kind).unsigned(id);
  }

  /** Each definition is a stream of its own, so that threads need no lock to make them. */
  private void define(EventBuffer definition) {
    StreamWriter.ofDefinition(state, rings, definitions.getAndIncrement()).publish(definition);
  }
}
