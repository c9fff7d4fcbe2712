package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.MemoryLocation;

/**
 * What a look at the whole run shows of one location. Bursts are named by their first tickets.
 *
 * @param keeper the slot of the field that keeps its owner, an array or an atomic; else 0
 * @param fresh whether it starts at zero, and not with some one unknown value
 * @param exposed whether it may be written without a record
 * @param lastRead the last burst that reads it; less than any ticket if none does
 * @param lastUse the last burst that reads or writes it
 */
public record LocationUsage(
    MemoryLocation address,
    int keeper,
    boolean fresh,
    boolean exposed,
    long lastRead,
    long lastUse) {}
