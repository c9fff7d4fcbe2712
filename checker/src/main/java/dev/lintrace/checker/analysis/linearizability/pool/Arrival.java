package dev.lintrace.checker.analysis.linearizability.pool;

import org.jspecify.annotations.Nullable;

/** An element, which was added at some instant from {@code start} to {@code end}. */
public record Arrival(@Nullable Object value, long start, long end) {}
