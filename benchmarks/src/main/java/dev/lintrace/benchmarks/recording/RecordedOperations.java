package dev.lintrace.benchmarks.recording;

import java.util.stream.IntStream;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What JMH times. The flags that {@link RecordingCost} gives a fork decide who records it. */
@State(Scope.Thread)
public class RecordedOperations {
  static final String EVENT = "lintrace.Access";

  private static final int KEY_COUNT = 1024;
  private static final Integer[] KEYS =
      IntStream.range(0, KEY_COUNT).boxed().toArray(Integer[]::new);
  private static final TracedTarget SHARED = new TracedTarget();

  private TracedTarget own = SHARED;
  private int turn;

  @Name(EVENT)
  @StackTrace(false)
  static final class Access extends Event {
    long owner;
    int slot;
    int place;
  }

  /** Each thread makes its own, so that it lies in that thread's part of the heap. */
  @Setup
  public void makeTarget() {
    own = new TracedTarget();
  }

  @Benchmark
  public long call() {
    return callOn(own);
  }

  @Benchmark
  public long sharedCall() {
    return callOn(SHARED);
  }

  @Benchmark
  @OperationsPerInvocation(TracedTarget.ACCESSES)
  public void access() {
    own.access();
  }

  @Benchmark
  public void event() {
    Access event = new Access();
    event.owner = turn++ & 0xFFFF;
    event.slot = 3;
    event.place = 7;
    event.commit();
  }

  private long callOn(TracedTarget target) {
    int number = turn++;
    return target.add(KEYS[number & (KEY_COUNT - 1)], number & 0xFFFF);
  }
}
