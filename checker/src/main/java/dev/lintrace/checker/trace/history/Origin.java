package dev.lintrace.checker.trace.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of an object before its first call. */
public sealed interface Origin {
  Origin EMPTY = new Empty();
  Origin UNKNOWN = new Unknown();

  /** It holds nothing. */
  record Empty() implements Origin {}

  /** It may hold anything: a clone, a deserialized object, or one older than the agent. */
  record Unknown() implements Origin {}

  /** It holds these contents: a list, a map, or a scalar that fills every slot or key. */
  record Given(@Nullable Object contents) implements Origin {}

  /** It came from this outermost constructor call. */
  record Constructed(Method constructor, List<@Nullable Object> args) implements Origin {}
}
