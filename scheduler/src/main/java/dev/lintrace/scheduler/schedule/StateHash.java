package dev.lintrace.scheduler.schedule;

/** A 128-bit hash of a program's state. */
public record StateHash(long high, long low) {}
