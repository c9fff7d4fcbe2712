package dev.lintrace.checker.analysis.linearizability.lazy;

import org.jspecify.annotations.Nullable;

/** An element, which was added at some instant from {@code start} to {@code end}. */
public record AddedElement(@Nullable Object value, long start, long end) {}
