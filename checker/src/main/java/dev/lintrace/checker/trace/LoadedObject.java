package dev.lintrace.checker.trace;

import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.Operation;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One object as its input has it.
 *
 * @param number the object's among the {@link ObjectBatch#events} of its trace; 0 in a file
 * @param calls how many the input holds, which may be more than the subject's history does
 * @param damage why the history is only the part that can be trusted; null if it is whole
 * @param threadNames gives null for a thread without a name
 * @param tests tells in which tests some of its calls were made
 */
public record LoadedObject(
    ObjectHistory history,
    long number,
    long calls,
    @Nullable String damage,
    LongFunction<@Nullable String> threadNames,
    Function<List<Operation>, TestNames> tests) {

  public LoadedObject(
      ObjectHistory history,
      long calls,
      @Nullable String damage,
      LongFunction<@Nullable String> threadNames) {
    this(history, 0, calls, damage, threadNames, some -> TestNames.NONE);
  }
}
