package dev.lintrace.explorer.client.repair;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.Footprint;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Schedule;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StateHash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A program of one call a thread, with a letter on each line: {@code r} reads the counter, {@code
 * w} writes what was read plus one, {@code l} and {@code u} lock and unlock, {@code s} gives a
 * signal and {@code a} awaits it. Thread t has the lines from 10t on. Its result is what it read,
 * and one more result is the counter.
 */
record LineProgram(List<String> threads) implements SchedulableProgram {
  static LineProgram of(String... threads) {
    return new LineProgram(List.of(threads));
  }

  @Override
  public Execution run(Scheduler scheduler) {
    Moment now = new Moment();
    List<Integer> taken = new ArrayList<>();
    int chosen = scheduler.chooseNextThread(now);
    while (now.enabled() != 0) {
      int thread =
          chosen == Scheduler.FINISH ? Integer.numberOfTrailingZeros(now.enabled()) : chosen;
      now.step(thread);
      taken.add(thread);
      chosen = chosen == Scheduler.FINISH ? chosen : scheduler.chooseNextThread(now);
    }
    return new Execution(
        now.results().stream().map(one -> new Execution.Call(0, 0, one, null, 0, 1)).toList(),
        new Schedule(taken, false),
        now.unfinished() == 0 ? new Execution.Finished() : new Execution.Deadlock(List.of()),
        List.of(),
        List.of(),
        List.of());
  }

  Moment after(List<Integer> steps) {
    Moment now = new Moment();
    steps.forEach(now::step);
    return now;
  }

  final class Moment implements SchedulingPoint {
    private final int[] next = new int[threads.size()];
    private final int[] read = new int[threads.size()];
    private int counter;
    private boolean locked;
    private boolean signalled;

    void step(int thread) {
      switch (threads.get(thread).charAt(next[thread]++)) {
        case 'r' -> read[thread] = counter;
        case 'w' -> counter = read[thread] + 1;
        case 'l' -> locked = true;
        case 'u' -> locked = false;
        default -> signalled = true;
      }
    }

    List<Integer> results() {
      return IntStream.concat(Arrays.stream(read), IntStream.of(counter)).boxed().toList();
    }

    @Override
    public int enabled() {
      return IntStream.range(0, next.length)
          .filter(t -> next[t] < threads.get(t).length())
          .filter(t -> !locked || !threads.get(t).startsWith("l", next[t]))
          .filter(t -> signalled || !threads.get(t).startsWith("a", next[t]))
          .map(t -> 1 << t)
          .sum();
    }

    @Override
    public int unfinished() {
      return IntStream.range(0, next.length)
          .filter(t -> next[t] < threads.get(t).length())
          .map(t -> 1 << t)
          .sum();
    }

    @Override
    public Footprint nextFootprint(int thread) {
      return lastFootprint();
    }

    @Override
    public Footprint lastFootprint() {
      return new Footprint().write(0);
    }

    @Override
    public StateHash state() {
      return new StateHash(
          digest(), results().stream().mapToLong(r -> r).reduce(0, (a, b) -> 64 * a + b));
    }

    @Override
    public long digest() {
      return Arrays.stream(next).reduce(0, (a, b) -> 16 * a + b);
    }

    @Override
    public StackTraceElement site(int thread) {
      return new StackTraceElement("Box", "call", "Box.java", 10 * thread + next[thread]);
    }

    @Override
    public List<StackTraceElement> stack(int thread) {
      return List.of(site(thread));
    }

    @Override
    public int call(int thread) {
      return 0;
    }
  }
}
