package dev.lintrace.checker.trace.history;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of an object before its first call. */
public sealed interface ObjectOrigin extends Serializable {
  ObjectOrigin EMPTY = new Empty();
  ObjectOrigin UNKNOWN = new Unknown();

  /** It holds nothing. */
  record Empty() implements ObjectOrigin {}

  /** It may hold anything: a clone, a deserialized object, or one older than the agent. */
  record Unknown() implements ObjectOrigin {}

  /** It holds these contents: a list, a map, or a scalar that fills every slot or key. */
  record Given(@Nullable Object contents) implements ObjectOrigin {}

  /** It came from this outermost constructor call. */
  record Constructed(Method constructor, List<@Nullable Object> args) implements ObjectOrigin {}
}
