package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.SharedRecording;
import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.agent.calls.WovenClasses;
import dev.lintrace.agent.options.AccessOptions;
import dev.lintrace.instrument.runtime.Registry;
import dev.lintrace.recorder.write.Recording;
import java.lintrace.Probe;
import java.lintrace.ProbeSource;

/**
 * Decides which runs of woven methods are watched, and holds what their threads share.
 *
 * <p>The program's methods always are. The JDK also uses its classes for itself, to load classes or
 * link a call, so one of its methods is watched only as a traced call or if watched code called it.
 * Until the guard is up, nothing here may use a class that can be woven.
 */
public final class OrderedTracer extends ProbeSource {
  final Registry<AccessSite> sites;
  final SharedRecording events;
  final Recording recording;
  final LocationResolver locator;
  final NoiseInjector noise;
  final boolean isNoisy;
  final StripedLocks stripes = new StripedLocks();
  final Place root = new Place();

  /** False if accesses are only delayed. */
  final boolean records;

  private final ObjectIds owners = new ObjectIds();
  private final ThreadLocal<OrderedThread> stacks =
      ThreadLocal.withInitial(() -> new OrderedThread(this));

  public OrderedTracer(
      AccessOptions options,
      SharedRecording events,
      WovenClasses weaving,
      Registry<AccessSite> sites)
      throws ReflectiveOperationException {
    this.sites = sites;
    this.events = events;
    recording = events.recording;
    locator = new LocationResolver(recording, owners, weaving, /* underStripes= */ true);
    records = options.records();
    noise = new NoiseInjector(options.noise(), options.seed());
    isNoisy = options.noise() > 0;
  }

  /** Links what runs with the guard down, while nothing is woven. The guard must be up. */
  public void warmUp() {
    OrderedThread stack = stacks.get();
    stack.thread.muted = false;
    Probe outer = onEnter();
    onEnterJdk("").exit(0);
    outer.caught();
    outer.exit(0);
    stack.thread.muted = true;
    onEnter();
  }

  @Override
  protected Probe onEnter() {
    try {
      OrderedThread stack = stacks.get();
      if (stack.thread.muted) {
        return Probe.IDLE;
      }
      if (stack.top != null && stack.top.holdsStripe()) {
        // An access has led to the program's code after all, by way of a class loader, say.
        stack.top.abandon();
      }
      return push(stack);
    } catch (Throwable e) {
      events.failure = e;
      return Probe.IDLE;
    }
  }

  @Override
  protected Probe onEnterJdk(String signature) {
    try {
      OrderedThread stack = stacks.get();
      OrderedFrame caller = stack.top;
      boolean watched =
          !stack.thread.muted
              && (caller == null ? stack.thread.depth() > 0 : caller.leadsTo(signature));
      return watched ? push(stack) : Probe.IDLE;
    } catch (Throwable e) {
      events.failure = e;
      return Probe.IDLE;
    }
  }

  private Probe push(OrderedThread stack) {
    return isActive() ? stack.push() : Probe.IDLE;
  }

  /** A failure is reported by a later call, since the stack may have no room for that now. */
  boolean isActive() {
    return events.failure == null && recording.isActive();
  }

  LamportClock newTimeline(ThreadState thread) {
    return new LamportClock(thread, recording, stripes, owners);
  }
}
