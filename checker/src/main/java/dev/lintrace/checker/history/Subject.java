package dev.lintrace.checker.history;

import org.jspecify.annotations.Nullable;

/**
 * One object to check.
 *
 * @param name tells it from the other objects of its input
 * @param type null in a history file
 */
public record Subject(String name, @Nullable TracedClass type, Origin origin, History history) {}
