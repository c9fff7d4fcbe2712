package dev.lintrace.checker.trace.event;

import dev.lintrace.checker.result.value.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One event of an execution with values, in the program's own terms.
 *
 * @param mode as Java names it, such as {@code plain} or {@code volatile}; null if it has none
 * @param stack from the outermost traced call's own line down to the event
 * @param className of the traced object whose call holds the event; null outside one
 * @param call that call's method; null outside one
 */
public record EventDescription(
    String threadName,
    Kind kind,
    @Nullable String mode,
    List<Site> stack,
    @Nullable String className,
    @Nullable String call) {

  /** What the program did. */
  public enum Kind {
    READ,
    WRITE,
    /** Reads and writes in one step. */
    UPDATE,
    FENCE,
    LOCK,
    UNLOCK,
    /** A point in real time, before the accesses of a call. */
    BEGIN,
    /** A point in real time, after them. */
    END
  }
}
