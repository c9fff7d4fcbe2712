package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.SharedRecording;
import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.agent.calls.WovenClasses;
import dev.lintrace.agent.options.AccessOptions;
import dev.lintrace.instrument.runtime.LockInternals;
import dev.lintrace.recorder.write.Recording;
import java.lang.invoke.MethodHandles;
import java.lintrace.Probe;
import java.lintrace.ProbeSource;
import org.jspecify.annotations.Nullable;

/**
 * Decides which runs of woven methods are recorded, and holds what their threads share.
 *
 * <p>The program's methods always are. The JDK also uses its classes for itself, to load classes or
 * link a call, so one of its methods is recorded only within a traced call or if recorded code
 * called it. Until the thread is muted, nothing here may use a class that can be woven.
 */
public abstract class AccessTracer extends ProbeSource {
  final SharedRecording events;
  final Recording recording;
  final ObjectIds owners = new ObjectIds();
  final LocationResolver locations;
  final NoiseInjector noise;
  final boolean isNoisy;
  final CallingContext root = new CallingContext();

  AccessTracer(AccessOptions options, SharedRecording events, WovenClasses weaving) {
    this.events = events;
    recording = events.recording;
    locations =
        new LocationResolver(recording, owners, weaving, /* underStripes= */ !options.values());
    noise = new NoiseInjector(options.noise(), options.seed());
    isNoisy = options.noise() > 0;
  }

  /** Installs the tracer that the options ask for. Call it muted, before anything is woven. */
  public static void start(AccessOptions options, SharedRecording events, WovenClasses weaving)
      throws IllegalAccessException {
    AccessTracer tracer =
        options.values()
            ? new ValueTracer(options, events, weaving)
            : new OrderedTracer(options, events, weaving);
    tracer.warmUp();
    install(tracer);
  }

  /** Links the code that runs before a thread is muted: linking uses classes that can be woven. */
  void warmUp() throws IllegalAccessException {
    // Later on, a security manager could refuse it.
    MethodHandles.lookup().ensureInitialized(LockInternals.class);
    ThreadState thread = ThreadState.current();
    thread.muted = false;
    Probe outer = onEnter();
    onEnterJdk("").exit(0);
    outer.caught();
    outer.exit(0);
    thread.muted = true;
    onEnter();
  }

  /** A failure is reported by a later call, since the stack may have no room for that now. */
  final boolean isActive() {
    return events.failure == null && recording.isActive();
  }

  /** Whether a method of the JDK is recorded. The caller is the innermost recorded method. */
  static boolean recordsJdk(String signature, @Nullable TracedFrame caller, ThreadState thread) {
    return caller == null ? thread.depth > 0 : caller.isCallerOf(signature, thread);
  }
}
