package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.analysis.memorymodel.search.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Some bursts as one execution. Each gives a tick, its instructions, and another tick. */
public final class Piece {
  private static final Comparator<Member> BY_BEGINNING =
      Comparator.comparingLong(member -> member.burst.begin());

  private final List<Burst> bursts;
  private final int[] firstEvents;
  private final List<Version> versions = new ArrayList<>();
  private final Execution execution;
  private final long until;

  Piece(Group group) {
    until = group.until;
    group.members.sort(BY_BEGINNING);
    bursts = new ArrayList<>(group.members.size());
    firstEvents = new int[group.members.size()];
    Execution.Builder builder = Execution.builder();
    Map<Integer, Integer> threads = new HashMap<>();
    for (Member member : group.members) {
      threads.putIfAbsent(member.burst.thread(), threads.size());
      firstEvents[bursts.size()] = builder.size();
      bursts.add(member.burst);
      append(member, Objects.requireNonNull(threads.get(member.burst.thread())), builder);
    }
    for (Version version : versions) {
      version.initial.ifPresent(value -> builder.initial(version.number, value));
      version.last.ifPresent(value -> builder.last(version.number, value));
    }
    execution = builder.build();
  }

  private void append(Member member, int thread, Execution.Builder builder) {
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

  private int number(@Nullable Touch touch) {
    if (touch == null) {
      return Execution.NOWHERE;
    }
    Version version = Objects.requireNonNull(touch.version);
    if (version.number == Version.UNNUMBERED) {
      version.number = versions.size();
      versions.add(version);
    }
    return version.number;
  }

  public Execution execution() {
    return execution;
  }

  /** The last ticket of any burst on whose word it rests, such as one that read a last value. */
  public long until() {
    return until;
  }

  /** Several locations of the execution may be one of the program, at different times. */
  public Life life(int location) {
    return versions.get(location).life;
  }

  public Burst burst(int event) {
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
