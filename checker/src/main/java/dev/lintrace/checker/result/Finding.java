package dev.lintrace.checker.result;

import dev.lintrace.checker.result.value.TestNames;
import java.io.Serializable;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Violations of one shape, with one of them as the example, in terms that belong to no property. An
 * analysis describes its counterexample once in this form, and every report format draws it.
 *
 * @param kind the name of the property that does not hold, or the kind of fault
 * @param className null in a file
 * @param signature see {@link #signatureOf}
 * @param tests those of all its occurrences
 * @param witness null unless it was found by exploring
 * @param json the kind's own keys. The JSON report adds those that every finding has, though {@code
 *     explanation} and {@code repairs} only if they are not here.
 */
public record Finding(
    String kind,
    @Nullable String className,
    String signature,
    long occurrences,
    TestNames tests,
    FindingText text,
    Diagram diagram,
    Advice advice,
    @Nullable Witness witness,
    JsonObject json)
    implements Serializable {

  /** Characters that are special in a baseline, or invisible. */
  private static final Pattern SPECIAL = Pattern.compile("[#*%\\\\\\p{C}\\p{Z}&&[^ ]]");

  /** A finding that was seen once, and has only words so far. */
  public static Finding of(
      String kind, @Nullable String className, String shape, FindingText text) {
    String signature = signatureOf(kind, className, shape);
    Diagram none = Diagram.NONE;
    JsonObject json = new JsonObject();
    return new Finding(
        kind, className, signature, 1, TestNames.NONE, text, none, Advice.NONE, null, json);
  }

  /**
   * Names a finding by what stays the same from run to run. Users keep these lines in baselines, so
   * a change to them voids those.
   *
   * @param shape tells findings of one kind and class apart; with no thread, value or line number
   */
  public static String signatureOf(String kind, @Nullable String className, String shape) {
    String line = String.join(" ", kind, Objects.requireNonNullElse(className, "-"), shape);
    return SPECIAL
        .matcher(line.replaceAll(" +", " ").strip())
        .replaceAll(found -> "%%%02X".formatted(found.group().codePointAt(0)));
  }

  public Diagnosis diagnosis() {
    return advice.diagnosis();
  }

  /** This finding, seen so many times in all, and in these tests. */
  public Finding seen(long occurrences, TestNames tests) {
    return new Finding(
        kind, className, signature, occurrences, tests, text, diagram, advice, witness, json);
  }

  public Finding with(Diagram diagram) {
    return new Finding(
        kind, className, signature, occurrences, tests, text, diagram, advice, witness, json);
  }

  public Finding with(Advice advice) {
    return new Finding(
        kind, className, signature, occurrences, tests, text, diagram, advice, witness, json);
  }

  public Finding with(Witness witness) {
    return new Finding(
        kind, className, signature, occurrences, tests, text, diagram, advice, witness, json);
  }

  public Finding with(JsonObject json) {
    return new Finding(
        kind, className, signature, occurrences, tests, text, diagram, advice, witness, json);
  }

  public Finding with(Diagnosis diagnosis) {
    return with(new Advice(advice.spans(), advice.fixes(), advice.hints(), diagnosis));
  }
}
