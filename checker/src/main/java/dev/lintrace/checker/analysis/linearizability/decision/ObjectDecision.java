package dev.lintrace.checker.analysis.linearizability.decision;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the check of one object found.
 *
 * @param model null if no model fits the object
 * @param methods the algorithms that were used, such as "sweep"
 * @param checked how many calls were checked against the model
 * @param overlapping how many calls ran while another did
 * @param leftOut the other calls: for each method, with the reason in brackets, how many
 */
public record ObjectDecision(
    Verdict verdict,
    @Nullable String model,
    Set<String> methods,
    long checked,
    long overlapping,
    Map<String, Long> leftOut) {

  public ObjectDecision with(Verdict other) {
    return new ObjectDecision(other, model, methods, checked, overlapping, leftOut);
  }

  /** Whether the history is linearizable. */
  public sealed interface Verdict {}

  /** Some order explains every call that was checked. */
  public record Holds() implements Verdict {}

  /** No order explains the calls. */
  public record Violated(Counterexample counterexample) implements Verdict {}

  /**
   * Neither could be shown.
   *
   * @param reason says why and what to do; objects with the same cause give the same text
   */
  public record Undecided(String reason) implements Verdict {}

  /**
   * The object broke a guessed model while its calls ran one at a time. The guess is then wrong for
   * its whole class, so that violations of the same model by other objects prove nothing either.
   */
  public record ModelMismatch(String reason) implements Verdict {}
}
