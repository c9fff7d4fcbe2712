package dev.lintrace.checker.trace.history;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of the function that was passed to a call such as {@code compute} or {@code merge}. */
public record CallbackRun(List<@Nullable Object> args, Outcome outcome) implements Serializable {}
