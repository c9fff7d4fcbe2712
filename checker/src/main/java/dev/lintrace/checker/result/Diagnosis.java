package dev.lintrace.checker.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the memory accesses tell about a finding's cause.
 *
 * @param repairs the best first
 * @param failing how many failing executions each of them rules out
 * @param passing how many correct executions they were ranked by
 * @param notes why there is no repair, or why a better one may have been missed
 * @param command records the accesses, where the trace has none
 */
public record Diagnosis(
    List<Repair> repairs, int failing, int passing, List<String> notes, @Nullable String command)
    implements Serializable {

  /** For a history file, which has no code behind it. */
  public static final Diagnosis NONE = new Diagnosis(List.of(), 0, 0, List.of(), null);
}
