package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.SharedRecording;
import dev.lintrace.agent.calls.WovenClasses;
import dev.lintrace.agent.options.AccessOptions;
import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.recorder.format.TypeCode;
import java.lang.invoke.MethodHandles;
import java.lintrace.Probe;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Records accesses with their values, and leaves their order to the processor. Beyond what {@link
 * AccessTracer} records, it records the writes that other classes make to watched fields.
 */
final class ValueTracer extends AccessTracer {
  /** All that an epoch needs. Loading one of them within an epoch would be a fence. */
  private static final Class<?>[] PRELOADED = {
    ValueFrame.class,
    PendingAccess.class,
    AccessSite.TypedHandle.class,
    UpdateFunctions.Unary.class,
    UpdateFunctions.Binary.class,
    UpdateFunctions.class
  };

  private final AtomicLong lastTimestamp = new AtomicLong();
  private final ThreadLocal<ThreadEpochs> threads = ThreadLocal.withInitial(this::newThreadEpochs);

  ValueTracer(AccessOptions options, SharedRecording events, WovenClasses weaving) {
    super(options, events, weaving);
  }

  @Override
  void warmUp() throws IllegalAccessException {
    for (Class<?> type : PRELOADED) {
      MethodHandles.lookup().ensureInitialized(type);
    }
    ValueFrame frame = new ValueFrame(threads.get(), null, false);
    // A switch loads its table when it first runs.
    ValueBits.narrow(0, TypeCode.INT);
    AccessOutcome.of(
        new PendingAccess(frame, 0, null, null, 0, TypeCode.NONE), AccessKind.CALL, false);
    super.warmUp();
  }

  @Override
  protected Probe onEnter() {
    return newFrame(null, /* isUnwatched= */ false);
  }

  @Override
  protected Probe onEnterJdk(String signature) {
    return newFrame(signature, /* isUnwatched= */ false);
  }

  @Override
  protected Probe onEnterUnwatched() {
    return newFrame(null, /* isUnwatched= */ true);
  }

  /** The next number in the order of all epochs' begins and ends. It is a full fence. */
  long takeTimestamp() {
    return lastTimestamp.incrementAndGet();
  }

  private Probe newFrame(@Nullable String jdkSignature, boolean isUnwatched) {
    try {
      ThreadEpochs epochs = threads.get();
      if (epochs.thread.muted || !isActive()) {
        return Probe.IDLE;
      }
      ValueFrame caller = epochs.top();
      if (jdkSignature != null && !recordsJdk(jdkSignature, caller, epochs.thread)) {
        return Probe.IDLE;
      }
      return new ValueFrame(epochs, caller, isUnwatched).resume();
    } catch (Throwable e) {
      events.failure = e;
      return Probe.IDLE;
    }
  }

  private ThreadEpochs newThreadEpochs() {
    ThreadEpochs epochs = new ThreadEpochs(this);
    epochs.thread.boundaryListener = epochs;
    return epochs;
  }
}
