package dev.lintrace.checker.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What came of exploring the client again, with a repair's sections made atomic.
 *
 * @param verdict {@code ok} only if that search was complete and no violation was left
 * @param reason the option that replays what is left, or why that was not decided; null for {@code
 *     ok}
 */
public record RepairVerification(Verdict verdict, long executions, @Nullable String reason)
    implements Serializable {}
