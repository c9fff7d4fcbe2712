package dev.lintrace.checker.trace;

import dev.lintrace.checker.budget.Budget;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A form of input that holds memory accesses with their values. */
public interface PartForm {
  /**
   * What a whole input held.
   *
   * @param objects the traced ones that were called
   * @param calls without constructors
   * @param accesses those that the parts stand for, and those that needed no part
   * @param overlapped whether two threads were ever at one location at one time
   */
  record Totals(
      long objects, long calls, long accesses, boolean overlapped, InputDiagnostics remarks) {}

  /**
   * Hands over the parts from one thread, in the same order each time. A part need not stay valid
   * after {@code parts} has returned, which throws nothing.
   */
  Totals read(Path input, Budget budget, Consumer<MemoryPartition> parts) throws BadInputException;
}
