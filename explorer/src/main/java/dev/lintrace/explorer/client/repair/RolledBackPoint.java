package dev.lintrace.explorer.client.repair;

import dev.lintrace.scheduler.schedule.Footprint;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StateHash;
import java.util.List;

/** Tells a search that it is back in a state that it knows, so that it looks at nothing else. */
record RolledBackPoint(StateHash state, int enabled, SchedulingPoint actual)
    implements SchedulingPoint {
  @Override
  public int unfinished() {
    return actual.unfinished();
  }

  @Override
  public Footprint nextFootprint(int thread) {
    return actual.nextFootprint(thread);
  }

  @Override
  public Footprint lastFootprint() {
    return actual.lastFootprint();
  }

  @Override
  public long digest() {
    return actual.digest();
  }

  @Override
  public StackTraceElement site(int thread) {
    return actual.site(thread);
  }

  @Override
  public List<StackTraceElement> stack(int thread) {
    return actual.stack(thread);
  }

  @Override
  public int call(int thread) {
    return actual.call(thread);
  }
}
