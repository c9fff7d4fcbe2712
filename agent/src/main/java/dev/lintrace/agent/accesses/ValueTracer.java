package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.SharedRecording;
import dev.lintrace.agent.calls.WovenClasses;
import dev.lintrace.agent.options.AccessOptions;
import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.Registry;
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
  /** All that a burst needs. Loading one of them within a burst would be a fence. */
  private static final Class<?>[] PRELOADED = {
    ValueFrame.class,
    PendingAccess.class,
    AccessSite.TypedHandle.class,
    LockStepRecorder.class,
    AccessSite.class,
    UpdateFunctions.Unary.class,
    UpdateFunctions.Binary.class,
    UpdateFunctions.class
  };

  private final AtomicLong lastTicket = new AtomicLong();
  private final ThreadLocal<ThreadEpochs> threads = ThreadLocal.withInitial(this::watchThread);

  ValueTracer(
      AccessOptions options,
      SharedRecording events,
      WovenClasses weaving,
      Registry<AccessSite> sites) {
    super(options, events, weaving, sites);
  }

  @Override
  void warmUp() throws IllegalAccessException {
    for (Class<?> type : PRELOADED) {
      MethodHandles.lookup().ensureInitialized(type);
    }
    ThreadEpochs bursts = threads.get();
    // A switch loads its table when it first runs.
    ValueBits.narrow(0, TypeCode.INT);
    AccessOutcome.of(
        new PendingAccess(new ValueFrame(bursts, null, false), 0, null), AccessKind.CALL, false);
    super.warmUp();
  }

  @Override
  protected Probe onEnter() {
    return watch(null, /* isOutside= */ false);
  }

  @Override
  protected Probe onEnterJdk(String signature) {
    return watch(signature, /* isOutside= */ false);
  }

  @Override
  protected Probe onEnterOutside() {
    return watch(null, /* isOutside= */ true);
  }

  /** The next number in the order of all bursts' begins and ends. It is a full fence. */
  long takeTicket() {
    return lastTicket.incrementAndGet();
  }

  private Probe watch(@Nullable String jdkSignature, boolean isOutside) {
    try {
      ThreadEpochs bursts = threads.get();
      if (bursts.thread.muted || !isActive()) {
        return Probe.IDLE;
      }
      ValueFrame caller = bursts.top();
      if (jdkSignature != null && !recordsJdk(jdkSignature, caller, bursts.thread)) {
        return Probe.IDLE;
      }
      return new ValueFrame(bursts, caller, isOutside).resume();
    } catch (Throwable e) {
      events.failure = e;
      return Probe.IDLE;
    }
  }

  private ThreadEpochs watchThread() {
    ThreadEpochs bursts = new ThreadEpochs(this);
    bursts.thread.watcher = bursts;
    return bursts;
  }
}
