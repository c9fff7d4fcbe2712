package dev.lintrace.checker.analysis.linearizability.decision;

import dev.lintrace.checker.trace.history.Method;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of one class's objects.
 *
 * @param model null to go by the class's interfaces
 * @param ignored the methods that may do anything, and answer anything
 */
public record CheckSettings(@Nullable String model, boolean strict, Predicate<Method> ignored) {
  public CheckSettings ignoring(String name) {
    return new CheckSettings(model, strict, ignored.or(method -> method.name().equals(name)));
  }
}
