package dev.lintrace.checker;

import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.LinearizabilityAnalysis;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelAnalysis;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.analysis.serializability.SerializabilityAnalysis;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.trace.BadInputException;
import java.util.List;

/** The properties that {@code --property} can name. A new one needs one line here. */
public final class Analyses {
  private Analyses() {}

  /** An input's default is the first of these that needs what its format holds. */
  public static List<Analysis<?, ?>> all(CheckOptions options) throws BadInputException {
    return List.of(
        new LinearizabilityAnalysis(options),
        new SerializabilityAnalysis(),
        new MemoryModelAnalysis(MemoryModels.SC),
        new MemoryModelAnalysis(MemoryModels.TSO),
        new MemoryModelAnalysis(MemoryModels.PSO));
  }

  public static List<Property> properties() {
    try {
      return all(CheckOptions.DEFAULTS).stream().map(Analysis::property).toList();
    } catch (BadInputException e) {
      throw new AssertionError("the default options are valid", e);
    }
  }
}
