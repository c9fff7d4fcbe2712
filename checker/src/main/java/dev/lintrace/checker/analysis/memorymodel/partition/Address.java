package dev.lintrace.checker.analysis.memorymodel.partition;

/** Names a location of the program. */
public record Address(long owner, int slot) {}
