package dev.lintrace.checker.trace.event;

import dev.lintrace.checker.result.value.Site;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One event of an execution with values, in the program's own terms.
 *
 * @param stack from the outermost traced call's own line down to the event
 * @param className of the traced object whose call holds the event; null outside one
 * @param call that call's method; null outside one
 */
public record EventDescription(
    String threadName,
    EventKind kind,
    AccessMode mode,
    List<Site> stack,
    @Nullable String className,
    @Nullable String call)
    implements Serializable {

  /** What reports and baseline signatures call the kind, under a memory model. */
  public String operationName() {
    return switch (kind) {
      case ACQUIRE -> "lock";
      case RELEASE -> "unlock";
      case FAILED_CAS -> "read";
      case STORE_FENCE -> "fence";
      default -> kind.name().toLowerCase(Locale.ROOT);
    };
  }

  /** Such as {@code plain} or {@code volatile}; null if the event has no mode. */
  public @Nullable String modeName() {
    return mode == AccessMode.NONE ? null : mode.name().toLowerCase(Locale.ROOT);
  }
}
