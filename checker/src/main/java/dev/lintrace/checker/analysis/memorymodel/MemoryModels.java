package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.result.Property;
import java.util.Locale;

/** The properties that a memory model allows the values that were read. */
public final class MemoryModels {
  public static final Property SC =
      property(
          MemoryModel.SC, "No interleaving of the threads explains the values that they read.");
  public static final Property TSO =
      property(
          MemoryModel.TSO, "No order under total store order explains the values that were read.");
  public static final Property PSO =
      property(
          MemoryModel.PSO,
          "No order under partial store order explains the values that were read.");

  private MemoryModels() {}

  /** The model of one of the three properties. */
  public static MemoryModel of(Property property) {
    return MemoryModel.valueOf(property.name().toUpperCase(Locale.ROOT));
  }

  public static String adjective(MemoryModel model) {
    return model == MemoryModel.SC ? "sequentially consistent" : model.name();
  }

  private static Property property(MemoryModel model, String description) {
    String adjective = adjective(model);
    return new Property(
        model.name().toLowerCase(Locale.ROOT),
        description,
        true,
        "not " + adjective + ": {times} on {violations} of {objects}|not " + adjective,
        "not decided whether " + adjective,
        model == MemoryModel.SC ? adjective : "allowed by " + adjective);
  }
}
