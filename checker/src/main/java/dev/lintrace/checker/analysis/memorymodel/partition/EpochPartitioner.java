package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.MemoryLocation;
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
public final class EpochPartitioner {
  private static final String TOO_LARGE =
      "too many accesses depend on one another for this heap; record rounds between which the"
          + " threads pause, or raise -Xmx";

  private final Consumer<EpochExecution> pieces;
  private final Consumer<EpochGroup> complete = this::handOver;
  private final long mostHeld;
  private final Map<MemoryLocation, LocationTimeline> locations = new HashMap<>();
  private final PriorityQueue<GroupedEpoch> underWay =
      new PriorityQueue<>(Comparator.comparingLong(member -> member.burst.end()));
  private long held;
  private boolean overlapped;

  /** Ends with {@link Budget.Exhausted} if the open groups have more instructions than given. */
  public EpochPartitioner(long mostHeld, Consumer<EpochExecution> pieces) {
    this.mostHeld = mostHeld;
    this.pieces = pieces;
  }

  /** Must come before the first burst that uses the location. */
  public void declare(LocationUsage life) {
    locations.put(life.address(), new LocationTimeline(life));
  }

  /** Bursts must come in the order of their beginnings, and no two may share a ticket. */
  public void add(FencedEpoch burst) {
    endBefore(burst.begin());
    GroupedEpoch member = new GroupedEpoch(burst, new EpochGroup(complete));
    findTouches(member);
    if (member.touches.isEmpty()) {
      return;
    }
    held += burst.instructions().size();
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
        locations.remove(location.life.address());
      }
    }
  }

  /** Hands over the remaining pieces. */
  public void finish() {
    endBefore(Long.MAX_VALUE);
  }

  /** Whether two bursts were ever at one location at one time. */
  public boolean overlapped() {
    return overlapped;
  }

  private void findTouches(GroupedEpoch member) {
    List<Instruction> instructions = member.burst.instructions();
    for (int i = 0; i < instructions.size(); i++) {
      Instruction instruction = instructions.get(i);
      if (instruction.address() != null) {
        LocationTimeline location = Objects.requireNonNull(locations.get(instruction.address()));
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
      held -= member.burst.instructions().size();
    }
    pieces.accept(new EpochExecution(group));
  }
}
