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
 *
 * @param settled the adds that have ended, the latest on top
 * @param running the adds that are running now, by their ends
 * @param admitted how many adds have begun
 */
record LazyStack(
    List<AddedElement> adds,
    long now,
    @Nullable ElementStack settled,
    List<AddedElement> running,
    int admitted)
    implements LazyContainer {

  /** The container before any call. The adds must be sorted by start. */
  static LazyContainer of(List<AddedElement> adds) {
    return new LazyStack(adds, Long.MIN_VALUE, null, List.of(), 0);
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
    for (int i = begun.admitted; i < adds.size() && adds.get(i).start() <= end; i++) {
      AddedElement awaited = adds.get(i);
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
    for (ElementStack stack = settled;
        stack != null && latestStart <= stack.top.end();
        stack = stack.below) {
      if (wanted.test(stack.top)) {
        ElementStack rest = stack.below;
        for (int i = above.size() - 1; i >= 0; i--) {
          AddedElement passed = above.get(i);
          rest =
              new ElementStack(
                  new AddedElement(passed.value(), passed.start(), stack.top.end()), false, rest);
        }
        rest = takes ? rest : new ElementStack(stack.top, true, rest);
        next.accept(new LazyStack(adds, now, rest, running, admitted));
      }
      if (stack.seen) {
        return;
      }
      above.add(stack.top);
      latestStart = Math.max(latestStart, stack.top.start());
    }
  }

  private LazyStack pushedJustNow(AddedElement found, boolean takes) {
    List<AddedElement> rest = new ArrayList<>(running);
    rest.remove(found);
    ElementStack stack =
        takes
            ? settled
            : new ElementStack(new AddedElement(found.value(), found.start(), now), true, settled);
    return new LazyStack(adds, now, stack, rest, admitted);
  }

  /** This container once the time has come, if it is not past already. */
  private LazyStack at(long time) {
    long instant = Math.max(now, time);
    List<AddedElement> begun = new ArrayList<>(running);
    int next = admitted;
    while (next < adds.size() && adds.get(next).start() <= instant) {
      begun.add(adds.get(next++));
    }
    begun.sort(Comparator.comparingLong(AddedElement::end));
    ElementStack stack = settled;
    int ended = 0;
    while (ended < begun.size() && begun.get(ended).end() < instant) {
      stack = new ElementStack(begun.get(ended++), false, stack);
    }
    return new LazyStack(
        adds, instant, stack, List.copyOf(begun.subList(ended, begun.size())), next);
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
