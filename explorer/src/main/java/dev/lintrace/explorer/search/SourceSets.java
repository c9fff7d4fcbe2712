package dev.lintrace.explorer.search;

import dev.lintrace.explorer.schedule.Footprint;
import dev.lintrace.explorer.schedule.Situation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows threads from a state until they include a persistent set, which makes them a source set
 * (Çirisci's DE-S-POR and DL-S-POR, which differ in their {@link Futures}).
 *
 * <p>A set is grown from a seed, a thread that was followed. An enabled member brings in the
 * threads that conflict with its transition anywhere after it; a blocked member, those that touch
 * what it waits on anywhere after the seed's. If all enabled members were followed, the set is
 * persistent: the first conflict in a run of outsiders would also have shown after the member that
 * it conflicts with, as a transition or as a blocked thread. That needs the whole future, so a
 * transition into a cycle that is still open, or towards a run that ended early, brings in all.
 */
final class SourceSets extends Expansion {
  private final Labels labels;
  private final Futures futures;
  private final Footprint transition = new Footprint();

  SourceSets(Labels labels, Futures futures) {
    this.labels = labels;
    this.futures = futures;
  }

  @Override
  void departing(Situation now, int thread) {
    // Only as reads: a compare-and-set that is pending may yet fail.
    Footprint guard = now.pending(thread);
    transition.clear();
    for (int i = 0; i < guard.size(); i++) {
      transition.read(guard.location(i));
    }
  }

  @Override
  Label arrived(Situation now, int thread) {
    return labels.of(thread, transition.addAll(now.made()));
  }

  @Override
  void discovered(Situation now, Node node, @Nullable Step from) {
    for (int rest = node.unfinished & ~node.enabled; rest != 0; rest = Threads.withoutFirst(rest)) {
      int blocked = Threads.first(rest);
      node.labels[blocked] = labels.of(blocked, now.pending(blocked));
    }
    if (from != null) {
      int siblings = from.node.done & node.enabled & ~Threads.only(from.thread);
      for (int rest = siblings; rest != 0; rest = Threads.withoutFirst(rest)) {
        closeDiamond(from.node, from.thread, Threads.first(rest), node);
      }
    }
  }

  /**
   * If {@code first} and {@code second} commute at {@code top}, and the other order is known, this
   * one leads to the same state. Drawing that edge saves a whole replay.
   */
  private static void closeDiamond(Node top, int first, int second, Node side) {
    Label firstLabel = top.labels[first];
    Label secondLabel = top.labels[second];
    Node otherSide = top.successors[second];
    if (firstLabel == null
        || secondLabel == null
        || otherSide == null
        || !Threads.has(otherSide.done, first)
        || firstLabel.conflictsWith(secondLabel)) {
      return;
    }
    Node bottom = otherSide.successors[first];
    if (bottom != null && firstLabel.equals(otherSide.labels[first])) {
      side.link(second, secondLabel, bottom);
    }
  }

  @Override
  int wanted(Node node) {
    int fewest = node.enabled & ~node.done;
    for (int rest = node.done; rest != 0 && fewest != 0; rest = Threads.withoutFirst(rest)) {
      int missing = missingFromSetOf(Threads.first(rest), node);
      if (Integer.bitCount(missing) < Integer.bitCount(fewest)) {
        fewest = missing;
      }
    }
    return fewest;
  }

  /** The enabled threads that the seed's set is known to need, and that were not followed yet. */
  private int missingFromSetOf(int seed, Node node) {
    int unexplored = node.enabled & ~node.done;
    int members = Threads.only(seed);
    int examined = unexplored;
    while ((members & ~examined) != 0 && (unexplored & ~members) != 0) {
      int member = Threads.first(members & ~examined);
      examined |= Threads.only(member);
      Node after = node.successors[Threads.has(node.enabled, member) ? member : seed];
      Label label = node.labels[member];
      if (label == null || after == null || after.open || after.opaque) {
        return unexplored;
      }
      members |= futures.rivals(label, after);
    }
    return members & unexplored;
  }

  @Override
  void closed(List<Node> component) {
    futures.closed(component);
  }

  @Override
  long bytes() {
    return labels.bytes() + futures.bytes();
  }
}
