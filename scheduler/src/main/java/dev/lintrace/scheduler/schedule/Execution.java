package dev.lintrace.scheduler.schedule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program.
 *
 * @param calls the threads' calls that began, without those of the setup
 * @param unknownReasons why finding no violation in runs like this one proves nothing
 * @param warnings what the user should know, though it leaves the verdict standing
 * @param steps in the order in which they ran, without those of the setup; empty unless {@link
 *     Scheduler#recordsSteps}
 */
public record Execution(
    List<Call> calls,
    Schedule schedule,
    Ending ending,
    List<IncompleteReason> unknownReasons,
    List<String> warnings,
    List<Step> steps) {

  /**
   * The {@code index}th call of a thread, from 0. It precedes the calls whose start is greater than
   * its end.
   */
  public record Call(
      int thread,
      int index,
      @Nullable Object result,
      @Nullable Throwable thrown,
      long start,
      long end) {
    /** The end of a call that neither returned nor threw. */
    public static final long NEVER = Long.MAX_VALUE;

    public boolean ended() {
      return end != NEVER;
    }
  }

  /** How a run ended. */
  public sealed interface Ending {}

  /** Every call returned or threw. */
  public record Finished() implements Ending {}

  /** No thread is enabled, and some are unfinished. */
  public record Deadlock(List<Waiter> waiters) implements Ending {}

  /** The run was given up. */
  public record CutShort(IncompleteReason why) implements Ending {}

  /**
   * An invariant did not hold while no call was running.
   *
   * @param invariant its position among the program's invariants
   * @param thrown what it threw, if it did not just answer false
   */
  public record BrokenInvariant(int invariant, @Nullable Throwable thrown) implements Ending {}

  /**
   * A thread that cannot go on.
   *
   * @param waitsFor words that follow "waits for", such as "the monitor of Node#1"
   * @param holder the thread that holds it, or -1
   * @param stack innermost frame first
   */
  public record Waiter(int thread, String waitsFor, int holder, List<StackTraceElement> stack) {}
}
