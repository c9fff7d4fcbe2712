package dev.lintrace.agent.accesses;

import dev.lintrace.agent.accesses.Semantics.Operation;
import dev.lintrace.agent.calls.SharedRecording;
import dev.lintrace.agent.calls.WovenClasses;
import dev.lintrace.agent.options.AccessOptions;
import dev.lintrace.instrument.runtime.Registry;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.write.Recording;
import java.lang.invoke.MethodHandles;
import java.lintrace.Probe;
import java.lintrace.ProbeSource;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Records accesses with their values, and leaves their order to the processor. It watches the same
 * runs of methods as {@link OrderedTracer} does, and the writes of the program's other methods.
 * Until the guard is up, nothing here may use a class that can be woven.
 */
public final class ValueTracer extends ProbeSource {
  /** All that a burst needs. Loading one of them within a burst would be a fence. */
  private static final Class<?>[] PRELOADED = {
    ValueFrame.class,
    PendingAccess.class,
    AccessSite.TypedHandle.class,
    LockSteps.class,
    BlockingCalls.class,
    Semantics.class,
    UpdateFunctions.Unary.class,
    UpdateFunctions.Binary.class,
    UpdateFunctions.class
  };

  final Registry<AccessSite> sites;
  final SharedRecording events;
  final Recording recording;
  final ObjectIds owners = new ObjectIds();
  final LocationResolver locator;
  final NoiseInjector noise;
  final boolean isNoisy;
  final Place root = new Place();

  private final AtomicLong lastTicket = new AtomicLong();
  private final ThreadLocal<ThreadEpochs> threads = ThreadLocal.withInitial(this::watchThread);

  public ValueTracer(
      AccessOptions options,
      SharedRecording events,
      WovenClasses weaving,
      Registry<AccessSite> sites)
      throws ReflectiveOperationException {
    this.sites = sites;
    this.events = events;
    recording = events.recording;
    locator = new LocationResolver(recording, owners, weaving, /* underStripes= */ false);
    noise = new NoiseInjector(options.noise(), options.seed());
    isNoisy = options.noise() > 0;
  }

  /** Links what runs with the guard down, while nothing is woven. The guard must be up. */
  public void warmUp() throws IllegalAccessException {
    for (Class<?> type : PRELOADED) {
      MethodHandles.lookup().ensureInitialized(type);
    }
    ThreadEpochs bursts = threads.get();
    // A switch loads its table when it first runs.
    ValueBits.narrow(0, TypeCode.INT);
    AccessOutcome.of(
        new PendingAccess(new ValueFrame(bursts, null, false), 0, null), Operation.NONE, false);
    bursts.thread.muted = false;
    Probe outer = onEnter();
    onEnterJdk("").exit(0);
    outer.caught();
    outer.exit(0);
    bursts.thread.muted = true;
    onEnter();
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

  /** A failure is reported by a later call, since the stack may have no room for that now. */
  boolean isActive() {
    return events.failure == null && recording.isActive();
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
      if (jdkSignature != null
          && !(caller == null ? bursts.thread.depth() > 0 : caller.leadsTo(jdkSignature))) {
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
