package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.search.Metastate.Configuration;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.budget.WorkMeter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows one order as far as it goes, and then backtracks (Wing and Gong), never entering the same
 * configuration twice (Lowe). Steps are tried in the order of their returns, so a call that never
 * returned is used only where nothing else will do.
 *
 * <p>It often finds a legal order in linear time where the sweep would keep too many. When memory
 * runs short it forgets its oldest choices. It can then still find an order, but not rule all out.
 */
final class WingGongSearch<S> implements ResumableSearch<S> {
  private static final long BYTES_PER_STAGE = 400;

  /** A window, with the configurations that were met in it and those that are still to be tried. */
  private static final class Stage<S> {
    final OpenSteps<S> window;
    final Metastate<S> met = new Metastate<>();
    final Deque<Configuration<S>> toTry = new ArrayDeque<>(2);
    @Nullable Stage<S> earlier;
    @Nullable Stage<S> later;

    Stage(OpenSteps<S> window, @Nullable Stage<S> earlier) {
      this.window = window;
      this.earlier = earlier;
    }

    long ownBytes() {
      return BYTES_PER_STAGE + 8L * window.width();
    }
  }

  private final long mostBytes;
  private Stage<S> oldest;
  private Stage<S> current;
  private OpenSteps<S> furthest;
  private long bytes;
  private boolean forgot;

  WingGongSearch(Subhistory<S> subhistory, WorkMeter meter, long mostBytes) {
    this.mostBytes = mostBytes;
    furthest = OpenSteps.first(subhistory, meter);
    oldest = new Stage<>(furthest, null);
    current = oldest;
    bytes = oldest.ownBytes();
    queue(furthest.enter(Configuration.of(subhistory.initial())));
  }

  @Override
  public String name() {
    return "depth-first search";
  }

  @Override
  public OpenSteps<S> furthest() {
    return furthest;
  }

  @Override
  public Status step() {
    if (furthest.isPastTheEnd()) {
      return Status.LEGAL;
    }
    Configuration<S> configuration = current.toTry.poll();
    if (configuration == null) {
      return backtrack();
    }
    if (current.met.add(configuration)) {
      explore(configuration);
    } else {
      bytes -= BYTES_PER_CONFIGURATION;
    }
    while (bytes > mostBytes && oldest != current && oldest.later != null) {
      bytes -=
          oldest.ownBytes() + BYTES_PER_CONFIGURATION * (oldest.met.size() + oldest.toTry.size());
      forgot |= !oldest.toTry.isEmpty();
      oldest = oldest.later;
      oldest.earlier = null;
    }
    return bytes > mostBytes ? Status.OUT_OF_MEMORY : Status.RUNNING;
  }

  private void explore(Configuration<S> configuration) {
    List<Configuration<S>> extensions = current.window.extensions(configuration);
    for (int i = extensions.size() - 1; i >= 0; i--) {
      queue(extensions.get(i));
    }
    Configuration<S> left = current.window.leave(configuration);
    if (left != null) {
      if (current.later == null) {
        furthest = current.window.next();
        current.later = new Stage<>(furthest, current);
        bytes += current.later.ownBytes();
      }
      current = current.later;
      queue(current.window.enter(left));
    }
  }

  private void queue(Configuration<S> configuration) {
    current.toTry.push(configuration);
    bytes += BYTES_PER_CONFIGURATION;
  }

  private Status backtrack() {
    if (current.earlier == null) {
      return forgot ? Status.OUT_OF_MEMORY : Status.ILLEGAL;
    }
    current = current.earlier;
    return Status.RUNNING;
  }
}
