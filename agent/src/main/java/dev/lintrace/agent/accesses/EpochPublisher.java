package dev.lintrace.agent.accesses;

import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.write.EpochWriter;
import org.jspecify.annotations.Nullable;

/**
 * Takes one thread's tickets, and turns its finished bursts into events. Only here do objects,
 * fields and places get their numbers, which takes locks. The guard must be up.
 */
final class EpochPublisher {
  /** Filling more elements than this exposes the array instead. */
  private static final int LONGEST_FILL = 256;

  /** A beat lasts two to this power of nanoseconds. */
  private static final int BEAT_BITS = 9;

  /** Ends the wait for a beat where the clock is coarse, or stands still. */
  private static final int MOST_LOOKS_AT_THE_CLOCK = 64;

  private final ValueTracer tracer;
  private final EpochWriter writer;
  private final AccessLocation found = new AccessLocation();

  /** If the next ticket does not follow this one, another thread has been active meanwhile. */
  private long lastTicket;

  EpochPublisher(ValueTracer tracer, EpochWriter writer) {
    this.tracer = tracer;
    this.writer = writer;
  }

  void begin() {
    long ticket = tracer.takeTicket();
    writer.begin(ticket);
    if (lastTicket != 0 && ticket != lastTicket + 1) {
      awaitBeat();
    }
    lastTicket = ticket;
  }

  /** A burst that cannot be published whole gets no end, and so is known to hide accesses. */
  void end(EpochBuffer burst, int marks) {
    long ticket = tracer.takeTicket();
    lastTicket = ticket == lastTicket + 1 ? ticket : lastTicket;
    PendingAccess[] steps = burst.drain();
    if (!tracer.isActive()) {
      return;
    }
    try {
      for (PendingAccess sighting : steps) {
        publish(sighting);
      }
      writer.end(ticket, marks);
    } catch (ReflectiveOperationException e) {
      tracer.events.failure = e;
    } finally {
      found.type = null;
    }
  }

  /**
   * A contended ticket lets threads through one by one, further apart than a store waits in its
   * buffer. Starting on the clock's next beat brings them together again, with no shared write.
   */
  private static void awaitBeat() {
    long beat = System.nanoTime() >> BEAT_BITS;
    int looks = 0;
    while (looks < MOST_LOOKS_AT_THE_CLOCK && System.nanoTime() >> BEAT_BITS == beat) {
      looks++;
    }
  }

  private void publish(PendingAccess seen) throws ReflectiveOperationException {
    if (seen.step == StepCode.FRESH || seen.step == StepCode.KEPT) {
      publishNewObject(seen);
      return;
    }
    AccessSite site = tracer.sites.get(seen.site);
    AccessLocation at = seen.location != null ? seen.location : found;
    if (seen.location == null && !locate(seen, site)) {
      boolean writes = seen.exposes || seen.step == StepCode.WRITE || seen.step == StepCode.UPDATE;
      if (writes && seen.target != null) {
        writer.exposed(id(seen.target), SlotCodes.WHOLE);
      }
      return;
    }
    int place = seen.observer.placeOf(seen.site).id(tracer.recording, at.type);
    boolean isTooLong = seen.step == StepCode.WRITE && at.count > LONGEST_FILL;
    if (seen.step == StepCode.UNSEEN || isTooLong) {
      int slot = seen.isRange ? SlotCodes.WHOLE : at.slot;
      writer.step(StepCode.UNSEEN, ModeCode.PLAIN, at.owner, slot, place, TypeCode.NONE, 0, 0);
      if (seen.exposes || isTooLong) {
        writer.exposed(at.owner, slot);
      }
      return;
    }
    if (seen.exposes) {
      writer.exposed(at.owner, at.slot);
    }
    boolean isReference = seen.type == TypeCode.REFERENCE;
    long read = isReference ? id(seen.readReference) : seen.read;
    long written = isReference ? id(seen.writtenReference) : seen.written;
    long value = seen.step == StepCode.WRITE ? written : read;
    ModeCode mode = site.mode;
    for (int i = 0; i < at.count; i++) {
      writer.step(seen.step, mode, at.owner, at.slot + i, place, seen.type, value, written);
    }
  }

  private void publishNewObject(PendingAccess seen) {
    int slot = SlotCodes.WHOLE;
    if (seen.step == StepCode.KEPT) {
      slot = tracer.locator.slotByName(tracer.sites.get(seen.site));
    }
    writer.step(seen.step, ModeCode.PLAIN, id(seen.subject), slot, 0, TypeCode.NONE, 0, 0);
  }

  private boolean locate(PendingAccess seen, AccessSite site) throws ReflectiveOperationException {
    if (seen.subject == null) {
      found.set(0, SlotCodes.WHOLE, null);
      return seen.step == StepCode.FENCE;
    } else if (seen.isRange) {
      return tracer.locator.range(seen.subject, (int) seen.position, seen.end, found);
    }
    return (site.location != LocationKind.UNSAFE
            || fits(seen.target, seen.step == StepCode.UNSEEN ? TypeCode.NONE : seen.type))
        && tracer.locator.locate(site, seen.subject, seen.target, seen.position, found);
  }

  /** {@code Unsafe} can access several elements of an array as one, or a part of one. */
  private static boolean fits(@Nullable Object base, TypeCode type) {
    if (base == null || !base.getClass().isArray()) {
      return true;
    }
    return switch (type) {
      case NONE -> false;
      case BOOLEAN -> base instanceof boolean[];
      case BYTE -> base instanceof byte[];
      case SHORT -> base instanceof short[];
      case CHAR -> base instanceof char[];
      case INT -> base instanceof int[];
      case LONG -> base instanceof long[];
      case FLOAT -> base instanceof float[];
      case DOUBLE -> base instanceof double[];
      case REFERENCE -> base instanceof Object[];
    };
  }

  private long id(@Nullable Object object) {
    return object == null ? 0 : tracer.owners.of(object).id;
  }
}
