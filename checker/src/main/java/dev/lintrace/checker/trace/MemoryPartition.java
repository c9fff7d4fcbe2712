package dev.lintrace.checker.trace;

import dev.lintrace.checker.analysis.memorymodel.search.MemoryExecution;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.EventDescription;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Accesses that can be held to a memory model apart from all others. Events and locations are those
 * of its execution. Only a part that fails, or is not decided, is asked for more than that.
 */
public interface MemoryPartition extends Serializable {
  long NO_OBJECT = -1;

  MemoryExecution execution();

  /** Null for a fence that only spells out the mode of the access beside it. */
  @Nullable EventDescription describe(int event);

  /** What to call a location. Two locations of a part never have the same name. */
  String location(int location);

  /** A value of that location, as the program would write it. */
  String value(int location, long value);

  /** The same for the same field, or kind of array, in any object and any part. */
  String field(int location);

  /** The traced object whose call holds an event, unique in the input; or {@link #NO_OBJECT}. */
  long object(int event);

  /** Why writes to a location may be missing, and what to do; null if none is known to be. */
  @Nullable String doubt(int location);

  TestNames tests(List<Integer> events);
}
