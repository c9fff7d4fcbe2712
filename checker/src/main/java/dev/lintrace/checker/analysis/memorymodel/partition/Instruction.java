package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.analysis.memorymodel.search.MemoryExecution.Kind;
import dev.lintrace.checker.trace.event.MemoryLocation;
import org.jspecify.annotations.Nullable;

/**
 * One event of a burst, in the machine's terms.
 *
 * @param address null for a fence
 * @param value what was read, or for a mismatch what was not
 * @param label what the input needs to describe the event
 */
public record Instruction(
    Kind kind, @Nullable MemoryLocation address, long value, long written, long label) {}
