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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
    return withDefaults().stream().map(Analysis::property).toList();
  }

  /** The analysis of the property with this name, in any case of letters. */
  public static Optional<Analysis<?, ?>> named(@Nullable String name) {
    return withDefaults().stream()
        .filter(analysis -> analysis.property().name().equalsIgnoreCase(name))
        .findFirst();
  }

  private static List<Analysis<?, ?>> withDefaults() {
    try {
      return all(CheckOptions.DEFAULTS);
    } catch (BadInputException e) {
      throw new AssertionError("the default options are valid", e);
    }
  }
}
