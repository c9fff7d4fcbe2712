package dev.lintrace.checker.trace;

import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.Operation;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One object as its input has it.
 *
 * @param number the object's among the {@link ObjectBatch#events} of its trace; 0 in a file
 * @param calls how many the input holds, which may be more than the history does
 * @param damage why the history is only the part that can be trusted; null if it is whole
 */
public record LoadedObject(
    ObjectHistory history,
    long number,
    long calls,
    @Nullable String damage,
    ThreadNames threadNames,
    Tests tests)
    implements Serializable {

  /** Gives null for a thread without a name. */
  public interface ThreadNames extends Serializable {
    @Nullable String of(long thread);
  }

  /** Tells in which tests some of the object's calls were made. */
  public interface Tests extends Serializable {
    TestNames of(List<Operation> calls);
  }

  public LoadedObject(
      ObjectHistory history, long calls, @Nullable String damage, ThreadNames threadNames) {
    this(history, 0, calls, damage, threadNames, some -> TestNames.NONE);
  }
}
