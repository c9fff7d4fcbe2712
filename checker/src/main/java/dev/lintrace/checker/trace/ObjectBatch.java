package dev.lintrace.checker.trace;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventStream;
import java.io.Serializable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Some whole objects of an input. Different batches can be read at the same time. */
public interface ObjectBatch extends Serializable {
  /** How many calls its objects have. */
  long calls();

  /**
   * Gives the same objects in the same order each time.
   *
   * @throws Budget.Exhausted if it cannot go on
   */
  void forEach(Consumer<LoadedObject> objects);

  /**
   * Those of the whole part, so the same for all its batches; null if it has no accesses. They cost
   * nothing until they are used.
   */
  default @Nullable EventStream events() {
    return null;
  }
}
