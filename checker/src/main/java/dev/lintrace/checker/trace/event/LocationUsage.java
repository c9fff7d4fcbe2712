package dev.lintrace.checker.trace.event;

import java.io.Serializable;

/**
 * How the whole run uses one location. Epochs are named by the timestamps of their beginnings.
 *
 * @param holder the slot of the only field that refers to its owner, an array or an atomic; else 0
 * @param fresh whether it starts at zero, and not with some one unknown value
 * @param exposed whether it may be written without a record
 * @param lastRead the last epoch that reads it; less than any timestamp if none does
 * @param lastUse the last epoch that reads or writes it
 */
public record LocationUsage(
    MemoryLocation location,
    int holder,
    boolean fresh,
    boolean exposed,
    long lastRead,
    long lastUse)
    implements Serializable {}
