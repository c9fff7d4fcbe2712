package dev.lintrace.checker.check;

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

  public static final CheckOptions DEFAULTS = new CheckOptions(List.of(), false, List.of(), null);

  public CheckOptions(
      List<String> models, boolean strict, List<String> ignored, @Nullable Duration timeout) {
    this(models, strict, ignored, timeout, null);
  }

  public CheckOptions(
      List<String> models,
      boolean strict,
      List<String> ignored,
      @Nullable Duration timeout,
      @Nullable String initial) {
    this(models, strict, ignored, timeout, initial, null);
  }

  public CheckOptions(
      List<String> models,
      boolean strict,
      List<String> ignored,
      @Nullable Duration timeout,
      @Nullable String initial,
      @Nullable List<Path> classPath) {
    this(models, strict, ignored, timeout, initial, classPath, null);
  }

  public CheckOptions(
      List<String> models,
      boolean strict,
      List<String> ignored,
      @Nullable Duration timeout,
      @Nullable String initial,
      @Nullable List<Path> classPath,
      @Nullable Property property) {
    this(models, strict, ignored, timeout, initial, classPath, property, null);
  }
}
