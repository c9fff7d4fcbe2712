package dev.lintrace.agent;

import dev.lintrace.agent.accesses.AccessTracer;
import dev.lintrace.agent.calls.CallTracer;
import dev.lintrace.agent.calls.MockDetector;
import dev.lintrace.agent.calls.SharedRecording;
import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.agent.identity.LoadedClasses;
import dev.lintrace.agent.options.AgentOptions;
import dev.lintrace.agent.options.ClassPattern;
import dev.lintrace.agent.options.ClassSelection;
import dev.lintrace.agent.weave.ClassRewriter;
import dev.lintrace.agent.weave.UncaughtExceptionWeaver;
import dev.lintrace.agent.weave.WeavingTransformer;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.write.Recording;
import java.lang.instrument.Instrumentation;
import java.lintrace.Hook;
import java.lintrace.TestHook;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** One JVM's recording, from before its main method to after its shutdown hooks. */
final class RecordingSession {
  private static final String OUT_OF_MEMORY = "the program ran out of memory";

  private final Instrumentation instrumentation;
  private final ClassSelection selection;
  private final Recording recording;
  private final WeavingTransformer weaver;
  private final SharedRecording events;

  private RecordingSession(AgentOptions options, Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
    selection = options.selection();
    // Byte Buddy and Chronicle each take a while to load, and need nothing of each other.
    CompletableFuture<ClassRewriter> rewriter =
        CompletableFuture.supplyAsync(
            () -> new ClassRewriter(options.accesses()),
            task -> new Thread(task, "lintrace-start").start());
    recording = Recording.start(options.out(), options.limit());
    weaver = new WeavingTransformer(instrumentation, recording, options, rewriter.join());
    events = new SharedRecording(recording);
  }

  static void start(AgentOptions options, Instrumentation instrumentation, JdkAccess jdk)
      throws ReflectiveOperationException {
    ThreadState thread = ThreadState.current();
    thread.muted = true;
    try {
      RecordingSession session = new RecordingSession(options, instrumentation);
      if (session.recording.isActive()) {
        jdk.atExit(session::end);
        session.begin(options);
      }
    } finally {
      thread.muted = false;
    }
  }

  private void begin(AgentOptions options) throws ReflectiveOperationException {
    options.given().forEach((key, value) -> recording.note(NoteKind.OPTION, key, value));
    String version = RecordingSession.class.getPackage().getImplementationVersion();
    recording.note(NoteKind.AGENT, version == null ? "" : version);
    recording.note(NoteKind.JVM, Runtime.version().toString());
    recording.note(NoteKind.COMMAND, System.getProperty("sun.java.command", ""));
    MockDetector mocks = new MockDetector();
    instrumentation.addTransformer(mocks);
    CallTracer tracer = new CallTracer(events, selection, weaver, mocks);
    tracer.warmUp();
    Hook.install(tracer);
    TestHook.install(events.tests);
    if (options.accesses().areWoven()) {
      AccessTracer.start(options.accesses(), events, weaver);
    }
    UncaughtExceptionWeaver.watch(instrumentation);
    weaver.install();
  }

  private void end() {
    String cutShort = Hook.threadDiedOfMemory() ? OUT_OF_MEMORY : null;
    try {
      ThreadState thread = ThreadState.current();
      thread.muted = true;
      // A call of System.exit never returns to end its thread's epoch.
      thread.boundaryListener.atBoundary();
      if (events.failure != null) {
        events.checkActive(); // No call may have come since, to report the loss.
      }
      noteUnmatchedPatterns();
    } catch (OutOfMemoryError e) {
      // An event may have been lost with no room to say so.
      cutShort = OUT_OF_MEMORY;
    } finally {
      recording.stop(cutShort);
    }
  }

  private void noteUnmatchedPatterns() {
    Set<String> names = weaver.triedNames();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (!type.isArray() && !type.isHidden() && !LoadedClasses.isAgent(type.getClassLoader())) {
        names.add(type.getName());
      }
    }
    for (ClassPattern pattern : selection.trace()) {
      List<String> matched = names.stream().filter(pattern::matches).sorted().toList();
      if (matched.isEmpty()) {
        List<String> texts = new ArrayList<>(List.of(pattern.text()));
        texts.addAll(NearestNames.to(pattern.text(), names));
        recording.note(NoteKind.UNMATCHED, texts.toArray(new String[0]));
      } else if (matched.stream().allMatch(ClassSelection::isOffLimits)) {
        recording.note(NoteKind.NOT_WOVEN, matched.get(0), "the agent itself depends on it");
      } else if (matched.stream().noneMatch(selection::matches)) {
        recording.note(
            NoteKind.WARNING, "Every class that matches " + pattern.text() + " is excluded.");
      }
    }
  }
}
