package dev.lintrace.checker.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One reason why something was not decided.
 *
 * @param className null in a history file, and where the reason concerns the whole input
 * @param objects how many objects it concerns; 0 where it concerns the whole input
 * @param reason says why, and what to do
 */
public record UnknownReason(@Nullable String className, long objects, String reason)
    implements Serializable {}
