package dev.lintrace.checker.analysis.linearizability.lazy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Last in, first out. Each element is pushed as late as it can be. One whose push is still running
 * can be found at once. One whose push has ended can be found if all that lie above it can have
 * been pushed before it; their ends then move back to its own.
 */
public final class LazyStack implements LazyContainer {
  private final List<AddedElement> arrivals;
  private final long now;

  /** Those whose pushes have ended, the latest on top. */
  private final @Nullable ElementStack settled;

  /** Those whose pushes are running now, by their ends. */
  private final List<AddedElement> running;

  private final int admitted;

  private LazyStack(
      List<AddedElement> arrivals,
      long now,
      @Nullable ElementStack settled,
      List<AddedElement> running,
      int admitted) {
    this.arrivals = arrivals;
    this.now = now;
    this.settled = settled;
    this.running = running;
    this.admitted = admitted;
  }

  /** The pool before any call. The arrivals must be sorted by start. */
  public static LazyContainer of(List<AddedElement> arrivals) {
    return new LazyStack(arrivals, Long.MIN_VALUE, null, List.of(), 0);
  }

  @Override
  public void find(
      Predicate<AddedElement> wanted,
      boolean takes,
      long start,
      long end,
      Consumer<LazyContainer> next) {
    if (now > end) {
      return;
    }
    LazyStack begun = at(start);
    begun.findSettled(wanted, takes, next);
    begun.findRunning(wanted, takes, next);
    // The call may also wait for a push that begins while it runs: to find that element, or, if it
    // only looks, to let that element lie below the one that it finds.
    for (int i = begun.admitted; i < arrivals.size() && arrivals.get(i).start() <= end; i++) {
      AddedElement awaited = arrivals.get(i);
      if (!takes) {
        begun.at(awaited.start()).findRunning(wanted, false, next);
      } else if (wanted.test(awaited)) {
        next.accept(begun.at(awaited.start()).pushedJustNow(awaited, true));
      }
    }
  }

  @Override
  public void findNothing(long start, long end, Consumer<LazyContainer> next) {
    LazyStack begun = at(start);
    if (now <= end && begun.settled == null) {
      next.accept(begun);
    }
  }

  private void findRunning(
      Predicate<AddedElement> wanted, boolean takes, Consumer<LazyContainer> next) {
    for (AddedElement found : running) {
      if (wanted.test(found)) {
        next.accept(pushedJustNow(found, takes));
      }
    }
  }

  private void findSettled(
      Predicate<AddedElement> wanted, boolean takes, Consumer<LazyContainer> next) {
    List<AddedElement> above = new ArrayList<>();
    long latestStart = Long.MIN_VALUE;
    for (ElementStack pile = settled;
        pile != null && latestStart <= pile.top.end();
        pile = pile.below) {
      if (wanted.test(pile.top)) {
        ElementStack rest = pile.below;
        for (int i = above.size() - 1; i >= 0; i--) {
          AddedElement passed = above.get(i);
          rest =
              new ElementStack(
                  new AddedElement(passed.value(), passed.start(), pile.top.end()), false, rest);
        }
        rest = takes ? rest : new ElementStack(pile.top, true, rest);
        next.accept(new LazyStack(arrivals, now, rest, running, admitted));
      }
      if (pile.seen) {
        return;
      }
      above.add(pile.top);
      latestStart = Math.max(latestStart, pile.top.start());
    }
  }

  private LazyStack pushedJustNow(AddedElement found, boolean takes) {
    List<AddedElement> rest = new ArrayList<>(running);
    rest.remove(found);
    ElementStack pile =
        takes
            ? settled
            : new ElementStack(new AddedElement(found.value(), found.start(), now), true, settled);
    return new LazyStack(arrivals, now, pile, rest, admitted);
  }

  /** This pool once the time has come, if it is not past already. */
  private LazyStack at(long time) {
    long instant = Math.max(now, time);
    List<AddedElement> begun = new ArrayList<>(running);
    int next = admitted;
    while (next < arrivals.size() && arrivals.get(next).start() <= instant) {
      begun.add(arrivals.get(next++));
    }
    begun.sort(Comparator.comparingLong(AddedElement::end));
    ElementStack pile = settled;
    int ended = 0;
    while (ended < begun.size() && begun.get(ended).end() < instant) {
      pile = new ElementStack(begun.get(ended++), false, pile);
    }
    return new LazyStack(
        arrivals, instant, pile, List.copyOf(begun.subList(ended, begun.size())), next);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LazyStack that
        && now == that.now
        && running.equals(that.running)
        && Objects.equals(settled, that.settled);
  }

  @Override
  public int hashCode() {
    return Objects.hash(now, running, settled);
  }
}
