package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.analysis.memorymodel.search.MemoryExecution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Some bursts as one execution. Each gives a tick, its instructions, and another tick. */
public final class EpochExecution {
  private static final Comparator<GroupedEpoch> BY_BEGINNING =
      Comparator.comparingLong(member -> member.burst.begin());

  private final List<FencedEpoch> bursts;
  private final int[] firstEvents;
  private final List<LocationVersion> versions = new ArrayList<>();
  private final MemoryExecution execution;
  private final long until;

  EpochExecution(EpochGroup group) {
    until = group.until;
    group.members.sort(BY_BEGINNING);
    bursts = new ArrayList<>(group.members.size());
    firstEvents = new int[group.members.size()];
    MemoryExecution.Builder builder = MemoryExecution.builder();
    Map<Integer, Integer> threads = new HashMap<>();
    for (GroupedEpoch member : group.members) {
      threads.putIfAbsent(member.burst.thread(), threads.size());
      firstEvents[bursts.size()] = builder.size();
      bursts.add(member.burst);
      append(member, Objects.requireNonNull(threads.get(member.burst.thread())), builder);
    }
    for (LocationVersion version : versions) {
      version.initial.ifPresent(value -> builder.initial(version.number, value));
      version.last.ifPresent(value -> builder.last(version.number, value));
    }
    execution = builder.build();
  }

  private void append(GroupedEpoch member, int thread, MemoryExecution.Builder builder) {
    builder.tick(thread, member.burst.begin());
    for (int i = 0; i < member.touchOf.length; i++) {
      Instruction next = member.burst.instructions().get(i);
      int location = number(member.touchOf[i]);
      switch (next.kind()) {
        case READ -> builder.read(thread, location, next.value());
        case MISMATCH -> builder.mismatch(thread, location, next.value());
        case WRITE -> builder.write(thread, location, next.written());
        case UPDATE -> builder.update(thread, location, next.value(), next.written());
        case STORE_FENCE -> builder.storeFence(thread);
        case FENCE, TICK -> builder.fence(thread);
      }
    }
    builder.tick(thread, member.burst.end());
  }

  private int number(@Nullable EpochAccesses touch) {
    if (touch == null) {
      return MemoryExecution.NOWHERE;
    }
    LocationVersion version = Objects.requireNonNull(touch.version);
    if (version.number == LocationVersion.UNNUMBERED) {
      version.number = versions.size();
      versions.add(version);
    }
    return version.number;
  }

  public MemoryExecution execution() {
    return execution;
  }

  /** The last ticket of any burst on whose word it rests, such as one that read a last value. */
  public long until() {
    return until;
  }

  /** Several locations of the execution may be one of the program, at different times. */
  public LocationUsage life(int location) {
    return versions.get(location).life;
  }

  public FencedEpoch burst(int event) {
    return bursts.get(burstIndex(event));
  }

  /** Null for a tick. */
  public @Nullable Instruction instruction(int event) {
    int burst = burstIndex(event);
    int index = event - firstEvents[burst] - 1;
    List<Instruction> instructions = bursts.get(burst).instructions();
    return index >= 0 && index < instructions.size() ? instructions.get(index) : null;
  }

  private int burstIndex(int event) {
    int found = Arrays.binarySearch(firstEvents, event);
    return found >= 0 ? found : -found - 2;
  }
}
