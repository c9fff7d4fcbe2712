package dev.lintrace.agent.accesses;

import dev.lintrace.agent.accesses.Semantics.Operation;
import dev.lintrace.agent.calls.Events;
import dev.lintrace.agent.calls.Registry;
import dev.lintrace.agent.calls.Weaving;
import dev.lintrace.agent.options.AccessOptions;
import dev.lintrace.recorder.format.ValueType;
import dev.lintrace.recorder.write.Recording;
import java.lang.invoke.MethodHandles;
import java.lintrace.Probe;
import java.lintrace.ProbeSource;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Records accesses with their values, and leaves their order to the processor. It watches the same
 * runs of methods as {@link AccessTracer} does, and the writes of the program's other methods.
 * Until the guard is up, nothing here may use a class that can be woven.
 */
public final class ValueTracer extends ProbeSource {
  /** All that a burst needs. Loading one of them within a burst would be a fence. */
  private static final Class<?>[] PRELOADED = {
    Observer.class,
    Sighting.class,
    AccessSite.TypedHandle.class,
    Synchronization.class,
    Pauses.class,
    Semantics.class,
    UpdateFunctions.Unary.class,
    UpdateFunctions.Binary.class,
    UpdateFunctions.class
  };

  final Registry<AccessSite> sites;
  final Events events;
  final Recording recording;
  final Owners owners = new Owners();
  final Locator locator;
  final Noise noise;
  final boolean isNoisy;
  final Place root = new Place();

  private final AtomicLong lastTicket = new AtomicLong();
  private final ThreadLocal<Bursts> threads = ThreadLocal.withInitial(this::watchThread);

  public ValueTracer(
      AccessOptions options, Events events, Weaving weaving, Registry<AccessSite> sites)
      throws ReflectiveOperationException {
    this.sites = sites;
    this.events = events;
    recording = events.recording;
    locator = new Locator(recording, owners, weaving, /* underStripes= */ false);
    noise = new Noise(options.noise(), options.seed());
    isNoisy = options.noise() > 0;
  }

  /** Links what runs with the guard down, while nothing is woven. The guard must be up. */
  public void warmUp() throws IllegalAccessException {
    for (Class<?> type : PRELOADED) {
      MethodHandles.lookup().ensureInitialized(type);
    }
    Bursts bursts = threads.get();
    // A switch loads its table when it first runs.
    Bits.narrow(0, ValueType.INT);
    Outcome.of(new Sighting(new Observer(bursts, null, false), 0, null), Operation.NONE, false);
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
      Bursts bursts = threads.get();
      if (bursts.thread.muted || !isActive()) {
        return Probe.IDLE;
      }
      Observer caller = bursts.top();
      if (jdkSignature != null
          && !(caller == null ? bursts.thread.depth() > 0 : caller.leadsTo(jdkSignature))) {
        return Probe.IDLE;
      }
      return new Observer(bursts, caller, isOutside).resume();
    } catch (Throwable e) {
      events.failure = e;
      return Probe.IDLE;
    }
  }

  private Bursts watchThread() {
    Bursts bursts = new Bursts(this);
    bursts.thread.watcher = bursts;
    return bursts;
  }
}
