package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.AccessTotals;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EpochSink;
import dev.lintrace.checker.trace.event.FencedEpoch;
import dev.lintrace.checker.trace.event.LocationUsage;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.checker.trace.event.MemoryPartition;
import dev.lintrace.checker.trace.recorded.EpochNames;
import dev.lintrace.checker.trace.recorded.ValueTraces;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * Splits a run into partitions such that a model allows the run exactly if it allows each
 * partition.
 *
 * <p>An epoch starts and ends with empty store buffers, at timestamps that are ordered in real
 * time. So the models compose as linearizability does (Herlihy and Wing, 1990): runs of partitions
 * that share no {@link LocationVersion} can be interleaved by their timestamps. One sweep over the
 * timestamps unites the epochs that overlap and conflict at some {@link LocationTimeline}, and
 * hands over each group once nothing later can affect it. The heap holds only the open groups and
 * the locations that will be used again.
 */
public final class EpochPartitioner implements EpochSink {
  private static final String TOO_LARGE =
      "too many accesses depend on one another for this heap; record rounds between which the"
          + " threads pause, or raise -Xmx";

  /** An open group takes some 300 bytes an event, and its check needs room too. */
  private static final long BYTES_PER_EVENT = 600;

  private final EpochNames names;
  private final Consumer<? super EpochPartition> partitions;
  private final Consumer<EpochGroup> complete = this::handOver;
  private final long mostHeld;
  private final Map<MemoryLocation, LocationTimeline> locations = new HashMap<>();
  private final PriorityQueue<GroupedEpoch> inProgress =
      new PriorityQueue<>(Comparator.comparingLong(member -> member.epoch.end()));
  private long held;
  private boolean overlapped;

  /** Ends with {@link Budget.Exhausted} if the open groups have more events than given. */
  EpochPartitioner(long mostHeld, EpochNames names, Consumer<? super EpochPartition> partitions) {
    this.mostHeld = mostHeld;
    this.names = names;
    this.partitions = partitions;
  }

  /**
   * Splits traces that were recorded with {@code fields=values}. The partitions come from one
   * thread, in the same order each time, and their consumer must throw nothing.
   */
  public static AccessTotals read(Path input, Budget budget, Consumer<MemoryPartition> partitions)
      throws BadInputException {
    long mostHeld = budget.bytes() / BYTES_PER_EVENT;
    return ValueTraces.read(
        input, budget, names -> new EpochPartitioner(mostHeld, names, partitions));
  }

  @Override
  public void declare(LocationUsage usage) {
    locations.put(usage.location(), new LocationTimeline(usage));
  }

  @Override
  public void add(FencedEpoch epoch) {
    addLowered(FenceLowering.lower(epoch));
  }

  void addLowered(FencedEpoch epoch) {
    endBefore(epoch.begin());
    GroupedEpoch member = new GroupedEpoch(epoch, new EpochGroup(complete));
    groupByLocation(member);
    if (member.byLocation.isEmpty()) {
      return;
    }
    held += epoch.events().size();
    if (held > mostHeld) {
      throw new Budget.Exhausted(TOO_LARGE);
    }
    member.group.members.add(member);
    member.group.dependOn(epoch.end());
    member.group.hold();
    inProgress.add(member);
    for (EpochAccesses accesses : member.byLocation) {
      LocationTimeline location = accesses.location;
      overlapped |= location.isBusy();
      location.begin(accesses);
      if (location.usage.lastUse() == epoch.begin()) {
        locations.remove(location.usage.location());
      }
    }
  }

  @Override
  public void finish() {
    endBefore(Long.MAX_VALUE);
  }

  @Override
  public boolean overlapped() {
    return overlapped;
  }

  private void groupByLocation(GroupedEpoch member) {
    List<EpochEvent> events = member.epoch.events();
    for (int i = 0; i < events.size(); i++) {
      EpochEvent event = events.get(i);
      if (event.location() != null) {
        LocationTimeline location = Objects.requireNonNull(locations.get(event.location()));
        EpochAccesses accesses = location.latest;
        if (accesses == null || accesses.member != member) {
          accesses = new EpochAccesses(member, location);
          location.latest = accesses;
          member.byLocation.add(accesses);
        }
        accesses.add(event);
        member.accessesOf[i] = accesses;
      }
    }
  }

  private void endBefore(long timestamp) {
    while (!inProgress.isEmpty() && inProgress.element().epoch.end() < timestamp) {
      GroupedEpoch member = inProgress.remove();
      for (EpochAccesses accesses : member.byLocation) {
        accesses.location.end(accesses);
      }
      member.group.release();
    }
  }

  private void handOver(EpochGroup group) {
    for (GroupedEpoch member : group.members) {
      held -= member.epoch.events().size();
    }
    partitions.accept(new EpochPartition(group, names));
  }
}
