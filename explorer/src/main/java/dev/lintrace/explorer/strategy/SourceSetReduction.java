package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Footprint;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic partial-order reduction with source sets: explores threads from a state until they
 * include a persistent set, which makes them a source set (Çirisci's DE-S-POR and DL-S-POR, which
 * differ in their {@link FutureConflicts}).
 *
 * <p>A set is grown from a seed, a thread that was followed. An enabled member brings in the
 * threads that conflict with its transition anywhere after it; a blocked member, those that access
 * what it waits on anywhere after the seed's. If all enabled members were followed, the set is
 * persistent: the first conflict in a run of outsiders would also have shown after the member that
 * it conflicts with, as a transition or as a blocked thread. That needs the whole future, so a
 * transition into a cycle that is still open, or towards a run that ended early, brings in all.
 */
final class SourceSetReduction extends ExpansionPolicy {
  private final TransitionLabels labels;
  private final FutureConflicts futures;
  private final Footprint transition = new Footprint();

  SourceSetReduction(TransitionLabels labels, FutureConflicts futures) {
    this.labels = labels;
    this.futures = futures;
  }

  @Override
  void departing(SchedulingPoint now, int thread) {
    // Only as reads: a compare-and-set that is pending may yet fail.
    Footprint guard = now.nextFootprint(thread);
    transition.clear();
    for (int i = 0; i < guard.size(); i++) {
      transition.read(guard.location(i));
    }
  }

  @Override
  TransitionLabel arrived(SchedulingPoint now, int thread) {
    return labels.of(thread, transition.addAll(now.lastFootprint()));
  }

  @Override
  void discovered(SchedulingPoint now, StateNode node, @Nullable PathEntry from) {
    for (int rest = node.unfinished & ~node.enabled;
        rest != 0;
        rest = ThreadSets.withoutFirst(rest)) {
      int blocked = ThreadSets.first(rest);
      node.labels[blocked] = labels.of(blocked, now.nextFootprint(blocked));
    }
    if (from != null) {
      int siblings = from.node.explored & node.enabled & ~ThreadSets.only(from.thread);
      for (int rest = siblings; rest != 0; rest = ThreadSets.withoutFirst(rest)) {
        closeDiamond(from.node, from.thread, ThreadSets.first(rest), node);
      }
    }
  }

  /**
   * If {@code first} and {@code second} commute at {@code top}, and the other order is known, this
   * one leads to the same state. Drawing that edge saves a whole replay.
   */
  private static void closeDiamond(StateNode top, int first, int second, StateNode side) {
    TransitionLabel firstLabel = top.labels[first];
    TransitionLabel secondLabel = top.labels[second];
    StateNode otherSide = top.successors[second];
    if (firstLabel == null
        || secondLabel == null
        || otherSide == null
        || !ThreadSets.has(otherSide.explored, first)
        || firstLabel.conflictsWith(secondLabel)) {
      return;
    }
    StateNode bottom = otherSide.successors[first];
    if (bottom != null && firstLabel.equals(otherSide.labels[first])) {
      side.link(second, secondLabel, bottom);
    }
  }

  @Override
  int threadsToExplore(StateNode node) {
    int fewest = node.enabled & ~node.explored;
    for (int rest = node.explored; rest != 0 && fewest != 0; rest = ThreadSets.withoutFirst(rest)) {
      int missing = missingFromSetOf(ThreadSets.first(rest), node);
      if (Integer.bitCount(missing) < Integer.bitCount(fewest)) {
        fewest = missing;
      }
    }
    return fewest;
  }

  /** The enabled threads that the seed's set is known to need, and that were not followed yet. */
  private int missingFromSetOf(int seed, StateNode node) {
    int unexplored = node.enabled & ~node.explored;
    int members = ThreadSets.only(seed);
    int examined = unexplored;
    while ((members & ~examined) != 0 && (unexplored & ~members) != 0) {
      int member = ThreadSets.first(members & ~examined);
      examined |= ThreadSets.only(member);
      StateNode after = node.successors[ThreadSets.has(node.enabled, member) ? member : seed];
      TransitionLabel label = node.labels[member];
      if (label == null || after == null || after.open || after.isIncomplete) {
        return unexplored;
      }
      members |= futures.conflictingThreads(label, after);
    }
    return members & unexplored;
  }

  @Override
  void closed(List<StateNode> component) {
    futures.closed(component);
  }

  @Override
  long bytes() {
    return labels.bytes() + futures.bytes();
  }
}
