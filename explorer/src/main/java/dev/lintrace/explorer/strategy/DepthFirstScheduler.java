package dev.lintrace.explorer.strategy;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.Scheduler;
import dev.lintrace.scheduler.schedule.SchedulingPoint;
import dev.lintrace.scheduler.schedule.StackFrames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stateful depth-first search of a program's states, spread over many runs. Each run replays the
 * current path, takes a new transition from its end, and goes on until it meets a state with no
 * transition left to explore.
 */
final class DepthFirstScheduler implements Scheduler {
  /** How many iterations of a loop that did not end are still tried against the other threads. */
  private static final int ITERATIONS_KEPT = 3;

  /** Runs that are cut short take long, and after the first the search cannot be complete. */
  private static final int MAX_CUT_SHORT = 100;

  private final StateGraph graph = new StateGraph();
  private final List<PathEntry> path = new ArrayList<>();
  private final ExpansionPolicy expansion;
  private final boolean everyStep;

  /** The transitions that the current run has taken. */
  private int depth;

  private boolean hasFinished;
  private boolean diverged;
  private int cutShort;
  private @Nullable IncompleteReason incompleteReason;

  DepthFirstScheduler(ExpansionPolicy expansion, boolean everyStep) {
    this.expansion = expansion;
    this.everyStep = everyStep;
  }

  @Override
  public int chooseNextThread(SchedulingPoint now) {
    int thread = depth < path.size() ? replay(now) : advance(now);
    if (thread == FINISH) {
      hasFinished = true;
    } else {
      depth++;
    }
    return thread;
  }

  private int replay(SchedulingPoint now) {
    PathEntry step = path.get(depth);
    if (now.digest() != step.digest || now.enabled() != step.node.enabled) {
      diverge();
      return FINISH;
    }
    return depth == path.size() - 1 ? depart(now, step) : step.thread;
  }

  private int advance(SchedulingPoint now) {
    int known = graph.size();
    StateNode node = graph.nodeOf(now);
    PathEntry from = path.isEmpty() ? null : last();
    if (from != null) {
      from.node.link(from.thread, expansion.arrived(now, from.thread), node);
    }
    if (node.index < known) {
      if (node.open && node.loopSite == null && node.enabled != 0) {
        // A loop around a compare-and-set is the program's, though the thread stands in the JDK.
        node.loopSite = StackFrames.firstInProgram(now.stack(ThreadSets.first(node.enabled)));
      }
      return FINISH;
    }
    expansion.discovered(now, node, from);
    PathEntry step = new PathEntry(node, now.digest(), from == null ? 0 : from.thread);
    path.add(step);
    int threads = expansion.threadsToExplore(node);
    if (threads == 0) {
      step.site = node.enabled == 0 ? null : now.site(ThreadSets.first(node.enabled));
      return FINISH;
    }
    step.follow(threads);
    return depart(now, step);
  }

  private int depart(SchedulingPoint now, PathEntry step) {
    step.site = now.site(step.thread);
    expansion.departing(now, step.thread);
    return step.thread;
  }

  /**
   * Notes how a run ended.
   *
   * @return whether the run says something about the program. One that diverged does not, nor one
   *     that was cut short after the search had stopped scheduling it, since other runs cover its
   *     future.
   */
  boolean ended(Execution execution) {
    IncompleteReason cut =
        execution.ending() instanceof Execution.CutShort ending ? ending.why() : null;
    if (!hasFinished && depth < path.size()) {
      diverge();
      incompleteReason = cut == null ? incompleteReason : cut;
    } else if (!hasFinished) {
      endedEarly(cut);
    }
    boolean isInformative = !diverged && !(hasFinished && cut != null);
    depth = 0;
    hasFinished = false;
    return isInformative;
  }

  private void endedEarly(@Nullable IncompleteReason cut) {
    if (!path.isEmpty()) {
      last().node.abandon(ThreadSets.only(last().thread));
    }
    if (cut != null) {
      cutShort++;
      noteIncomplete(cut);
      abandonLoop();
    }
  }

  /**
   * Shortens a path that ends in a long loop. Otherwise the search would only ever vary the loop's
   * last iterations.
   */
  private void abandonLoop() {
    int iterations = 0;
    for (int i = 0; i < path.size(); i++) {
      PathEntry step = path.get(i);
      if (step.thread == last().thread && Objects.equals(step.site, last().site)) {
        iterations++;
      }
      if (iterations > ITERATIONS_KEPT) {
        step.node.abandon(step.node.enabled);
      }
    }
  }

  /** Moves the path to the next transition to be followed, and says whether there is one. */
  boolean backtrack() {
    if (diverged || cutShort == MAX_CUT_SHORT) {
      return false;
    }
    while (!path.isEmpty()) {
      PathEntry step = last();
      int threads = expansion.threadsToExplore(step.node);
      if (threads != 0) {
        step.follow(threads);
        return true;
      }
      path.remove(path.size() - 1);
      leave(step);
    }
    return false;
  }

  private void leave(PathEntry step) {
    List<StateNode> component = graph.leave(step.node);
    if (component.isEmpty()) {
      StateNode parent = last().node;
      parent.lowLink = Math.min(parent.lowLink, step.node.lowLink);
      return;
    }
    expansion.closed(component);
    if (StateGraph.isTrap(component)) {
      noteIncomplete(new IncompleteReason(SearchCoverage.TRAPPED, loopSite(component, step)));
    }
  }

  private static @Nullable StackTraceElement loopSite(List<StateNode> trap, PathEntry entry) {
    for (StateNode member : trap) {
      if (member.loopSite != null) {
        return member.loopSite;
      }
    }
    return entry.site;
  }

  private void diverge() {
    StackTraceElement site = path.get(Math.max(0, depth - 1)).site;
    diverged = true;
    incompleteReason =
        new IncompleteReason(
            "the code did not run the same way again under the same schedule", site);
  }

  private void noteIncomplete(IncompleteReason reason) {
    if (incompleteReason == null) {
      incompleteReason = reason;
    }
  }

  private PathEntry last() {
    return path.get(path.size() - 1);
  }

  /** Why the runs so far leave something out, even if no transition is left to follow. */
  @Nullable IncompleteReason incompleteReason() {
    return incompleteReason;
  }

  /** The program's threads, while the search is under way. */
  int threads() {
    return path.get(0).node.unfinished;
  }

  int states() {
    return graph.size();
  }

  long bytes() {
    return graph.bytes() + expansion.bytes();
  }

  @Override
  public boolean seesInvisibleSteps() {
    return everyStep;
  }
}
