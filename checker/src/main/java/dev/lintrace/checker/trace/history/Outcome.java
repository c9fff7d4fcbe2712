package dev.lintrace.checker.trace.history;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How a call ended. */
public sealed interface Outcome extends Serializable {
  /** The call never returned: it may take effect at any later time, or never. */
  Outcome PENDING = new Pending();

  /** The call returned, and either has no result or the history does not give it. */
  Outcome DONE = new Done();

  /** The call returned this value. */
  record Returned(@Nullable Object value) implements Outcome {}

  /** The call threw an exception of this class, given by its binary name. */
  record Threw(String exception) implements Outcome {}

  /** See {@link #DONE}. */
  record Done() implements Outcome {}

  /** See {@link #PENDING}. */
  record Pending() implements Outcome {}
}
