package dev.lintrace.checker.result;

import dev.lintrace.checker.result.value.Site;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The explored execution that showed a finding.
 *
 * @param client as {@code --client} takes it
 * @param setup as {@code --setup} takes it; empty for none
 * @param schedule as {@code --replay} takes it
 * @param steps in the order in which they ran
 */
public record Witness(String client, String setup, String schedule, List<Step> steps)
    implements Serializable {

  /**
   * One step of a thread.
   *
   * @param thread from 1, in the client's order
   * @param call the one that it belongs to, such as {@code add(1)}
   * @param action such as {@code reads Node.next}, or {@code returns true}
   */
  public record Step(int thread, String call, String action, @Nullable Site site)
      implements Serializable {}
}
