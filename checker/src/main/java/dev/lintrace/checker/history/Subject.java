package dev.lintrace.checker.history;

import org.jspecify.annotations.Nullable;

/**
 * One object to check.
 *
 * @param name tells it from the other objects of its input
 * @param type null in a history file
 * @param model the one that its file declares or implies, which a named one overrides
 */
public record Subject(
    String name,
    @Nullable TracedClass type,
    Origin origin,
    History history,
    @Nullable String model) {

  public Subject(String name, @Nullable TracedClass type, Origin origin, History history) {
    this(name, type, origin, history, null);
  }
}
