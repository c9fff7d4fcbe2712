package dev.lintrace.checker.analysis;

import dev.lintrace.checker.result.Property;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of a check, as the user wrote them.
 *
 * @param models each {@code NAME} or {@code CLASS=NAME}
 * @param ignored each {@code METHOD} or {@code CLASS#METHOD}
 * @param timeout for the whole check; null for none
 * @param initial what the objects of a history file hold at first, as JSON
 * @param classPath where the user's code is; null if none may be loaded
 * @param property null for the one that suits each input
 * @param baseline the file of accepted findings; null for none
 */
public record CheckOptions(
    List<String> models,
    boolean strict,
    List<String> ignored,
    @Nullable Duration timeout,
    @Nullable String initial,
    @Nullable List<Path> classPath,
    @Nullable Property property,
    @Nullable Path baseline) {

  public static final CheckOptions DEFAULTS =
      new CheckOptions(List.of(), false, List.of(), null, null, null, null, null);

  /** Whether an option is set that bears only on the models of linearizability. */
  public boolean tunesModels() {
    return strict || !models.isEmpty() || !ignored.isEmpty();
  }

  public CheckOptions withModels(List<String> models) {
    return new CheckOptions(
        models, strict, ignored, timeout, initial, classPath, property, baseline);
  }

  public CheckOptions withIgnored(List<String> ignored) {
    return new CheckOptions(
        models, strict, ignored, timeout, initial, classPath, property, baseline);
  }

  public CheckOptions withTimeout(@Nullable Duration timeout) {
    return new CheckOptions(
        models, strict, ignored, timeout, initial, classPath, property, baseline);
  }

  public CheckOptions withInitial(@Nullable String initial) {
    return new CheckOptions(
        models, strict, ignored, timeout, initial, classPath, property, baseline);
  }

  public CheckOptions withClassPath(List<Path> classPath) {
    return new CheckOptions(
        models, strict, ignored, timeout, initial, classPath, property, baseline);
  }

  public CheckOptions withProperty(@Nullable Property property) {
    return new CheckOptions(
        models, strict, ignored, timeout, initial, classPath, property, baseline);
  }

  public CheckOptions withBaseline(Path baseline) {
    return new CheckOptions(
        models, strict, ignored, timeout, initial, classPath, property, baseline);
  }
}
