package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.text.MalformedTextException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the reader of a history file asks about models, of which it knows none. */
public interface ModelResolver {
  /** The first call of its kind in a file, which stands for the others when a model is tried. */
  record Example(Operation call, long line) {}

  /** Whether a model has this name, and runs no code of the user's. */
  boolean isBuiltIn(String model);

  /** The only model that fits the calls of this file. */
  String infer(List<Example> examples, Path file) throws BadInputException;

  /** Refuses the first call that the model has no operation for. */
  void verify(String model, List<Example> examples) throws MalformedTextException;

  /** What the model expects in place of these initial contents; null if they suit it. */
  @Nullable String expectedInstead(String model, @Nullable Object contents);
}
