package dev.lintrace.explorer.schedule;

/** A 128-bit hash of a program's state. */
public record State(long high, long low) {}
