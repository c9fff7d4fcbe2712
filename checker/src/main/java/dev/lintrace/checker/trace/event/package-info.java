/**
 * Internal. The event model: thread, kind, location, access mode, place and value. A source with a
 * global order is an {@code EventStream}; one with values becomes {@code MemoryPartition}s. Both
 * are held in the columns of an {@code EventTable}.
 */
@NullMarked
package dev.lintrace.checker.trace.event;

import org.jspecify.annotations.NullMarked;
