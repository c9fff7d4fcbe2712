package dev.lintrace.checker.trace.event;

import java.io.Serializable;

/** A location of the program; see {@link EventSink#access}. */
public record MemoryLocation(long owner, int slot) implements Serializable {}
