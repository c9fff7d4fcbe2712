package dev.lintrace.checker.input;

import dev.lintrace.checker.budget.Budget;
import java.util.function.Consumer;

/** Some whole objects of an input. Different batches can be read at the same time. */
public interface Batch {
  /** How many calls its objects have. */
  long calls();

  /**
   * Gives the same objects in the same order each time.
   *
   * @throws Budget.Spent if it cannot go on
   */
  void forEach(Consumer<Loaded> objects);
}
