package dev.lintrace.checker.result;

import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import java.util.Locale;

/** What a check can decide. */
public enum Property {
  LINEARIZABILITY,
  SERIALIZABILITY,
  SC,
  TSO,
  PSO;

  public static Property of(MemoryModel model) {
    return valueOf(model.name());
  }

  public boolean isMemoryModel() {
    return this != LINEARIZABILITY && this != SERIALIZABILITY;
  }

  /** Only for one that {@link #isMemoryModel}. */
  public MemoryModel memoryModel() {
    return MemoryModel.valueOf(name());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
