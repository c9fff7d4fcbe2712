package dev.lintrace.checker.trace.event;

/** Names a location of the program. */
public record MemoryLocation(long owner, int slot) {}
