package dev.lintrace.checker.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search of the interleavings covered.
 *
 * @param reduction as {@code --reduction} names it; {@link #REPLAY} for one given schedule
 * @param clients how many pairs of a client and a setup were explored
 * @param complete whether the search ran to its end
 * @param outcomes the distinct ones of the last client, each with a list of results for each
 *     thread, as values of a {@link JsonObject}
 * @param command replays a finding once {@code --replay} is added; null in a test
 * @param notes sentences on which clients were generated
 */
public record ExplorationSummary(
    String reduction,
    long clients,
    long executions,
    long states,
    boolean complete,
    List<List<List<@Nullable Object>>> outcomes,
    @Nullable String command,
    List<String> notes)
    implements Serializable {

  public static final String REPLAY = "replay";

  public ExplorationSummary startedBy(@Nullable String command) {
    return new ExplorationSummary(
        reduction, clients, executions, states, complete, outcomes, command, notes);
  }

  public boolean isReplay() {
    return reduction.equals(REPLAY);
  }
}
