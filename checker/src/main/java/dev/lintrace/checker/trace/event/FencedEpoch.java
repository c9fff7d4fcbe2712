package dev.lintrace.checker.trace.event;

import java.io.Serializable;
import java.util.List;

/**
 * What one thread did between two synchronization points. Those are full fences, with timestamps in
 * one order for all threads.
 *
 * @param object the traced one whose call holds the epoch, or {@link MemoryPartition#NO_OBJECT}
 * @param context what else the reader needs to describe that call
 */
public record FencedEpoch(
    int thread, long begin, long end, List<EpochEvent> events, long object, long context)
    implements Serializable {}
