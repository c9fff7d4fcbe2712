package dev.lintrace.explorer.client.repair;

import dev.lintrace.scheduler.schedule.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A fair sample of schedules, the same in every run, which always has the first. */
final class ScheduleReservoir {
  private final int size;
  private final List<Schedule> taken = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(0);
  private long offered;

  ScheduleReservoir(int size) {
    this.size = size;
  }

  void offer(Schedule schedule) {
    offered++;
    if (taken.size() < size) {
      taken.add(schedule);
    } else {
      long slot = random.nextLong(1, offered);
      if (slot < size) {
        taken.set((int) slot, schedule);
      }
    }
  }

  List<Schedule> taken() {
    return List.copyOf(taken);
  }
}
