package dev.lintrace.checker.analysis.memorymodel;

import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.EventDescription;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Violations of one shape, with a few accesses that a memory model has no order for as the example.
 *
 * @param occurrences how many independent partitions of the input had this shape
 */
public record MemoryModelViolation(
    Property property,
    @Nullable String className,
    long occurrences,
    Example example,
    TestNames tests)
    implements Serializable {

  /**
   * Links and delays name steps by their index.
   *
   * @param steps thread by thread, each in its program order
   * @param contradiction a cycle of links, or one link from a read to itself if nothing wrote its
   *     value; empty where the reason is not that simple
   * @param allowedBy the strongest memory model that allows the steps, if any does
   * @param weakerUndecided whether the budget ended before {@code allowedBy} was known
   */
  public record Example(
      List<Step> steps,
      List<Content> initials,
      List<Content> lasts,
      List<Link> contradiction,
      @Nullable MemoryModel allowedBy,
      List<Delay> delays,
      boolean weakerUndecided)
      implements Serializable {}

  /**
   * One event.
   *
   * @param thread from 0, in the order of the example
   * @param target null for a fence and for a point in time
   * @param moment of a point in time, its rank among those of the example, from 1; else 0
   */
  public record Step(int thread, EventDescription what, @Nullable Target target, int moment)
      implements Serializable {
    /** The line that did it. */
    public @Nullable Site site() {
      return what.stack().isEmpty() ? null : what.stack().get(what.stack().size() - 1);
    }
  }

  /**
   * What an access did to memory.
   *
   * @param field the same in every run, which the location's name need not be
   */
  public record Target(
      String location, String field, @Nullable String read, @Nullable String written)
      implements Serializable {}

  /** What a location holds. */
  public record Content(String location, String value) implements Serializable {}

  /** One step must take effect before another. */
  public record Link(int before, int after, Why why) implements Serializable {}

  /** The reason for a link. */
  public enum Why {
    PROGRAM_ORDER,
    /** The model would let the two swap, but for a fence between them. */
    FENCE,
    REAL_TIME,
    /** The second read what the first wrote. */
    SEEN,
    /** The first read an older value than the second wrote. */
    MISSED,
    /** The thread of the first went on to read what the second wrote. */
    OVERWRITTEN,
    /** The second wrote the value that remained. */
    LAST,
    NEVER_WRITTEN
  }

  /** A store that a later access of its thread overtook. */
  public record Delay(int store, int overtaker) implements Serializable {}

  public Finding describe() {
    return new MemoryModelDescriber(this).finding();
  }
}
