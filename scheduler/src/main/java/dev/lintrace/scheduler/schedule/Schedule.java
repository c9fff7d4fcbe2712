package dev.lintrace.scheduler.schedule;

import java.util.List;

/**
 * The thread of each transition of a run, those after {@link Scheduler#FINISH} included.
 *
 * @param everyStep what {@link Scheduler#seesInvisibleSteps} said, which decides what a transition
 *     is
 */
public record Schedule(List<Integer> threads, boolean everyStep) {
  public Schedule {
    threads = List.copyOf(threads);
  }
}
