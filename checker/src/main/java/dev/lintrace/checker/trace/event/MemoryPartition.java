package dev.lintrace.checker.trace.event;

import dev.lintrace.checker.result.value.TestNames;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Accesses that can be checked against a memory model apart from all others. Events and locations
 * are those of its execution. Names are asked for only if the check fails or is not decided.
 */
public interface MemoryPartition extends Serializable {
  long NO_OBJECT = -1;

  MemoryExecution execution();

  /** Null for a fence that only spells out the mode of the access beside it. */
  @Nullable EventDescription describe(int event);

  /** The name of a location, which no other in the partition has. */
  String location(int location);

  /** A value of that location, as the program would write it. */
  String value(int location, long value);

  /** The same for the same field, or kind of array, in any object and any partition. */
  String field(int location);

  /** The traced object whose call holds an event, unique in the input; or {@link #NO_OBJECT}. */
  long object(int event);

  /** Why writes to a location may be missing, and what to do; null if none is known to be. */
  default @Nullable String unknownReason(int location) {
    return null;
  }

  default TestNames tests(List<Integer> events) {
    return TestNames.NONE;
  }
}
