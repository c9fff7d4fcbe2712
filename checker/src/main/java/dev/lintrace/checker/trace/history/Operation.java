package dev.lintrace.checker.trace.history;

import dev.lintrace.checker.result.value.Site;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call. It precedes another only if its {@code end} is less than the other's {@code start}.
 *
 * @param args values as {@link Values} describes them
 * @param end {@link #NEVER} exactly when the outcome is pending
 */
public record Operation(
    long thread,
    Method method,
    List<@Nullable Object> args,
    Outcome outcome,
    long start,
    long end,
    @Nullable Site site,
    List<CallbackRun> callbacks)
    implements Serializable {

  public static final long NEVER = Long.MAX_VALUE;

  public Operation {
    if (end < start || (end == NEVER) != (outcome instanceof Outcome.Pending)) {
      throw new IllegalArgumentException(
          "a call from " + start + " to " + end + " cannot end as " + outcome);
    }
  }

  /** A call with no site and no callbacks, as in a history file. */
  public static Operation of(
      long thread,
      String name,
      List<@Nullable Object> args,
      Outcome outcome,
      long start,
      long end) {
    return new Operation(thread, Method.named(name), args, outcome, start, end, null, List.of());
  }

  public String name() {
    return method.name();
  }

  public @Nullable Object arg(int index) {
    return args.get(index);
  }

  public boolean isPending() {
    return end == NEVER;
  }

  /** This call as it stood before it returned. */
  public Operation unfinished() {
    return new Operation(thread, method, args, Outcome.PENDING, start, NEVER, site, callbacks);
  }
}
