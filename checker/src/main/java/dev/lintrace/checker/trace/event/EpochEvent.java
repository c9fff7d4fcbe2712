package dev.lintrace.checker.trace.event;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One event of a {@link FencedEpoch}, on its way into an {@link EventTable}, which explains the
 * components.
 *
 * @param location null for a fence
 */
public record EpochEvent(
    EventKind kind,
    AccessMode mode,
    @Nullable MemoryLocation location,
    int place,
    ValueType type,
    long value,
    long written)
    implements Serializable {}
