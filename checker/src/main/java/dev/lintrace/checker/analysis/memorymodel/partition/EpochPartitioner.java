package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.AccessTotals;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EpochNames;
import dev.lintrace.checker.trace.event.EpochSink;
import dev.lintrace.checker.trace.event.FencedEpoch;
import dev.lintrace.checker.trace.event.LocationUsage;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.checker.trace.event.MemoryPartition;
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
 * Splits a run into pieces such that a model allows the run exactly if it allows each piece.
 *
 * <p>A burst starts and ends with empty store buffers, at tickets that are ordered in real time. So
 * the models compose as linearizability does (Herlihy and Wing, 1990): runs of pieces that share no
 * {@link LocationVersion} can be interleaved by their tickets. One sweep over the tickets unites
 * the bursts that race at some {@link LocationTimeline}, and hands over each group once nothing
 * later can bear on it. The heap holds only the open groups and the locations that will be used
 * again.
 */
public final class EpochPartitioner implements EpochSink {
  private static final String TOO_LARGE =
      "too many accesses depend on one another for this heap; record rounds between which the"
          + " threads pause, or raise -Xmx";

  /** An open group takes some 300 bytes an event, and its check needs room too. */
  private static final long BYTES_PER_EVENT = 600;

  private final EpochNames names;
  private final Consumer<? super EpochPartition> pieces;
  private final Consumer<EpochGroup> complete = this::handOver;
  private final long mostHeld;
  private final Map<MemoryLocation, LocationTimeline> locations = new HashMap<>();
  private final PriorityQueue<GroupedEpoch> underWay =
      new PriorityQueue<>(Comparator.comparingLong(member -> member.burst.end()));
  private long held;
  private boolean overlapped;

  /** Ends with {@link Budget.Exhausted} if the open groups have more instructions than given. */
  EpochPartitioner(long mostHeld, EpochNames names, Consumer<? super EpochPartition> pieces) {
    this.mostHeld = mostHeld;
    this.names = names;
    this.pieces = pieces;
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
  public void declare(LocationUsage life) {
    locations.put(life.location(), new LocationTimeline(life));
  }

  @Override
  public void add(FencedEpoch epoch) {
    addLowered(FenceLowering.lower(epoch));
  }

  void addLowered(FencedEpoch burst) {
    endBefore(burst.begin());
    GroupedEpoch member = new GroupedEpoch(burst, new EpochGroup(complete));
    findTouches(member);
    if (member.touches.isEmpty()) {
      return;
    }
    held += burst.events().size();
    if (held > mostHeld) {
      throw new Budget.Exhausted(TOO_LARGE);
    }
    member.group.members.add(member);
    member.group.restOn(burst.end());
    member.group.hold();
    underWay.add(member);
    for (EpochAccesses touch : member.touches) {
      LocationTimeline location = touch.location;
      overlapped |= location.isBusy();
      location.begin(touch);
      if (location.life.lastUse() == burst.begin()) {
        locations.remove(location.life.location());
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

  private void findTouches(GroupedEpoch member) {
    List<EpochEvent> instructions = member.burst.events();
    for (int i = 0; i < instructions.size(); i++) {
      EpochEvent instruction = instructions.get(i);
      if (instruction.location() != null) {
        LocationTimeline location = Objects.requireNonNull(locations.get(instruction.location()));
        EpochAccesses touch = location.latest;
        if (touch == null || touch.member != member) {
          touch = new EpochAccesses(member, location);
          location.latest = touch;
          member.touches.add(touch);
        }
        touch.add(instruction);
        member.touchOf[i] = touch;
      }
    }
  }

  private void endBefore(long ticket) {
    while (!underWay.isEmpty() && underWay.element().burst.end() < ticket) {
      GroupedEpoch member = underWay.remove();
      for (EpochAccesses touch : member.touches) {
        touch.location.end(touch);
      }
      member.group.release();
    }
  }

  private void handOver(EpochGroup group) {
    for (GroupedEpoch member : group.members) {
      held -= member.burst.events().size();
    }
    pieces.accept(new EpochPartition(group, names));
  }
}
