package dev.lintrace.checker.parts;

/** Names a location of the program. */
public record Address(long owner, int slot) {}
