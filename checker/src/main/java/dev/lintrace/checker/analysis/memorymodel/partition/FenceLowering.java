package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.FencedEpoch;
import dev.lintrace.checker.trace.event.ValueType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Translates Java's access modes into the fences that a store-buffer machine needs for them. Such a
 * machine keeps reads in order, so acquiring costs nothing. A lock is a location that holds 1 while
 * it is taken. Locks and the added fences are the only events without a mode.
 */
final class FenceLowering {
  private static final EpochEvent FENCE = fence(EventKind.FENCE);
  private static final EpochEvent STORE_FENCE = fence(EventKind.STORE_FENCE);

  private FenceLowering() {}

  static FencedEpoch lower(FencedEpoch epoch) {
    List<EpochEvent> events = new ArrayList<>(epoch.events().size());
    for (EpochEvent event : epoch.events()) {
      lower(event, events);
    }
    return new FencedEpoch(
        epoch.thread(), epoch.begin(), epoch.end(), events, epoch.object(), epoch.context());
  }

  private static void lower(EpochEvent event, List<EpochEvent> out) {
    boolean isVolatile = event.mode() == AccessMode.VOLATILE;
    boolean releases = isVolatile || event.mode() == AccessMode.RELEASE;
    switch (event.kind()) {
      case READ, FAILED_CAS -> out.add(event);
      case WRITE -> {
        addIf(releases, STORE_FENCE, out);
        out.add(event);
        addIf(isVolatile, FENCE, out);
      }
      case UPDATE -> {
        addIf(releases, FENCE, out);
        out.add(event);
      }
      case FENCE -> addIf(releases, isVolatile ? event : as(EventKind.STORE_FENCE, event, 0), out);
      case ACQUIRE -> out.add(as(EventKind.UPDATE, event, 1));
      case RELEASE -> {
        out.add(STORE_FENCE);
        out.add(as(EventKind.WRITE, event, 0));
      }
      case RELEASE_SHARED -> out.add(STORE_FENCE);
      default -> throw new IllegalArgumentException("the machine cannot run " + event.kind());
    }
  }

  /** What the program did, for an event of a lowered epoch; null for an added fence. */
  static @Nullable EventKind original(EventKind kind, AccessMode mode) {
    if (mode != AccessMode.NONE) {
      return kind == EventKind.FAILED_CAS ? EventKind.READ : kind;
    }
    return switch (kind) {
      case UPDATE -> EventKind.ACQUIRE;
      case WRITE -> EventKind.RELEASE;
      default -> null;
    };
  }

  private static EpochEvent as(EventKind kind, EpochEvent event, long written) {
    return new EpochEvent(
        kind, event.mode(), event.location(), event.place(), event.type(), 0, written);
  }

  private static EpochEvent fence(EventKind kind) {
    return new EpochEvent(kind, AccessMode.NONE, null, 0, ValueType.INTEGER, 0, 0);
  }

  private static void addIf(boolean needed, EpochEvent fence, List<EpochEvent> out) {
    if (needed) {
      out.add(fence);
    }
  }
}
