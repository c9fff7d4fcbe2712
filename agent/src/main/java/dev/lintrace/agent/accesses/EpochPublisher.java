package dev.lintrace.agent.accesses;

import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.write.EpochWriter;
import org.jspecify.annotations.Nullable;

/**
 * Takes one thread's timestamps, and turns its finished epochs into events. Only here do objects,
 * fields and places get their numbers, which takes locks. The thread must be muted.
 */
final class EpochPublisher {
  /** Filling more elements than this exposes the array instead. */
  private static final int LONGEST_FILL = 256;

  /** Threads start contended epochs at multiples of two to this power of nanoseconds. */
  private static final int PERIOD_BITS = 9;

  /** Bounds that wait where the clock is coarse, or stands still. */
  private static final int MAX_CLOCK_READS = 64;

  private final ValueTracer tracer;
  private final EpochWriter writer;
  private final AccessLocation found = new AccessLocation();

  /** If the next timestamp does not follow this one, another thread has been active meanwhile. */
  private long lastTimestamp;

  EpochPublisher(ValueTracer tracer, EpochWriter writer) {
    this.tracer = tracer;
    this.writer = writer;
  }

  void begin() {
    long timestamp = tracer.takeTimestamp();
    writer.begin(timestamp);
    if (lastTimestamp != 0 && timestamp != lastTimestamp + 1) {
      alignWithOtherThreads();
    }
    lastTimestamp = timestamp;
  }

  /** An epoch that cannot be published whole gets no end, and so is known to hide accesses. */
  void end(EpochBuffer epoch, int marks) {
    long timestamp = tracer.takeTimestamp();
    lastTimestamp = timestamp == lastTimestamp + 1 ? timestamp : lastTimestamp;
    PendingAccess[] steps = epoch.drain();
    if (!tracer.isActive()) {
      return;
    }
    try {
      for (PendingAccess access : steps) {
        publish(access);
      }
      writer.end(timestamp, marks);
    } finally {
      found.type = null;
    }
  }

  /**
   * A contended timestamp lets threads through one by one, further apart than a store waits in its
   * buffer. Starting at the clock's next period brings them together again, with no shared write.
   */
  private static void alignWithOtherThreads() {
    long period = System.nanoTime() >> PERIOD_BITS;
    int reads = 0;
    while (reads < MAX_CLOCK_READS && System.nanoTime() >> PERIOD_BITS == period) {
      reads++;
    }
  }

  private void publish(PendingAccess access) {
    if (access.step == StepCode.FRESH || access.step == StepCode.KEPT) {
      publishNewObject(access);
      return;
    }
    AccessSite site = AccessSite.REGISTRY.get(access.site);
    AccessLocation at = access.location != null ? access.location : found;
    if (access.location == null && !locate(access, site)) {
      boolean writes =
          access.exposes || access.step == StepCode.WRITE || access.step == StepCode.UPDATE;
      if (writes && access.target != null) {
        writer.exposed(id(access.target), SlotCodes.WHOLE);
      }
      return;
    }
    int place = access.frame.placeOf(access.site).id(tracer.recording, at.type);
    boolean isTooLong = access.step == StepCode.WRITE && at.count > LONGEST_FILL;
    if (access.step == StepCode.UNSEEN || isTooLong) {
      int slot = access.isRange ? SlotCodes.WHOLE : at.slot;
      writer.step(StepCode.UNSEEN, ModeCode.PLAIN, at.owner, slot, place, TypeCode.NONE, 0, 0);
      if (access.exposes || isTooLong) {
        writer.exposed(at.owner, slot);
      }
      return;
    }
    if (access.exposes) {
      writer.exposed(at.owner, at.slot);
    }
    boolean isReference = access.type == TypeCode.REFERENCE;
    long read = isReference ? id(access.readReference) : access.read;
    long written = isReference ? id(access.writtenReference) : access.written;
    long value = access.step == StepCode.WRITE ? written : read;
    ModeCode mode = site.mode;
    for (int i = 0; i < at.count; i++) {
      writer.step(access.step, mode, at.owner, at.slot + i, place, access.type, value, written);
    }
  }

  private void publishNewObject(PendingAccess access) {
    int slot = SlotCodes.WHOLE;
    if (access.step == StepCode.KEPT) {
      slot = tracer.locations.fieldSlots.slotByName(AccessSite.REGISTRY.get(access.site));
    }
    writer.step(access.step, ModeCode.PLAIN, id(access.subject), slot, 0, TypeCode.NONE, 0, 0);
  }

  private boolean locate(PendingAccess access, AccessSite site) {
    if (access.subject == null) {
      found.set(0, SlotCodes.WHOLE, null);
      return access.step == StepCode.FENCE;
    } else if (access.isRange) {
      return tracer.locations.range(access.subject, (int) access.position, access.end, found);
    }
    return (site.location != LocationKind.UNSAFE
            || fits(access.target, access.step == StepCode.UNSEEN ? TypeCode.NONE : access.type))
        && tracer.locations.locate(site, access.subject, access.target, access.position, found);
  }

  /** {@code Unsafe} can access several elements of an array as one, or a part of one. */
  private static boolean fits(@Nullable Object base, TypeCode type) {
    Class<?> element = base == null ? null : base.getClass().getComponentType();
    return element == null || ValueBits.typeOf(element) == type;
  }

  private long id(@Nullable Object object) {
    return object == null ? 0 : tracer.owners.of(object).id;
  }
}
