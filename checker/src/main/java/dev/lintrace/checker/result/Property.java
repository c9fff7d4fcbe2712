package dev.lintrace.checker.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a check can decide, with the words that reports use for it.
 *
 * <p>A headline may name the counts {@code {objects}}, {@code {calls}}, {@code {violations}},
 * {@code {unknown}}, {@code {occurrences}} and {@code {times}}, the last for "once" or "3 times".
 * It may list alternatives, separated by {@code |}: the first in which no count is zero is used, or
 * else the last. {@code {objects}} is taken as zero where there was no call.
 *
 * @param name as {@code --property} takes it
 * @param description one sentence on what a finding means
 * @param countsAccesses whether an input's size is its memory accesses, rather than its calls
 * @param violated the headline of an input with findings
 * @param undecided the headline of one with no finding, but a reason for {@code unknown}
 * @param holds the headline of any other
 */
public record Property(
    String name,
    String description,
    boolean countsAccesses,
    String violated,
    String undecided,
    String holds)
    implements Serializable {

  /** A property of calls, with headlines made from an adjective such as "race-free". */
  public Property(String name, String description, String adjective) {
    this(
        name,
        description,
        false,
        "not " + adjective,
        "not decided whether " + adjective,
        adjective);
  }

  public Rule rule() {
    return new Rule(name, description);
  }

  // The generated methods of a record are slow to link, and every check compares properties.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Property property && name.equals(property.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
