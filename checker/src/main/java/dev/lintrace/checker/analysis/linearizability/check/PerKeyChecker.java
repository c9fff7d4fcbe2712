package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The {@link MetastateSweep} of one partition whose moves arrive one by one, in the order of their
 * starts. It holds only the open moves and the situations that they allow, so its memory follows
 * the concurrency and not the length. A situation notes the open moves that have happened in one
 * word, which limits them to 64.
 */
final class PerKeyChecker<S> {
  /** Whether the lane goes on, and if not, why. */
  enum Health {
    LEGAL,
    STUCK,
    TOO_WIDE
  }

  /** Bit i of {@code done} is set if the i-th open move has happened. */
  private record Situation<S>(S state, long done) {}

  /** What the lanes of one thread share, so that an idle lane is small. */
  static final class Bench<S> implements Consumer<S> {
    private static final int MOST_SEARCHED_IN_LINE = 8;

    private final WorkMeter meter;
    private final int mostSituations;
    private final List<S> successors = new ArrayList<>();
    private final List<Situation<S>> reached = new ArrayList<>();
    private Set<Situation<S>> index = new HashSet<>();

    Bench(WorkMeter meter, int mostSituations) {
      this.meter = meter;
      this.mostSituations = mostSituations;
    }

    @Override
    public void accept(S state) {
      successors.add(state);
    }

    /** The list holds until the next call. */
    private List<S> apply(TimedStep<S> move, S state) {
      meter.step();
      successors.clear();
      move.step().apply(state, this);
      return successors;
    }

    private void reach(Situation<S> situation) {
      if (reached.size() >= MOST_SEARCHED_IN_LINE && index.isEmpty()) {
        index.addAll(reached);
      }
      if (index.isEmpty() ? !reached.contains(situation) : index.add(situation)) {
        reached.add(situation);
      }
    }

    private void clear() {
      reached.clear();
      index = index.isEmpty() ? index : new HashSet<>();
    }
  }

  private final Bench<S> bench;
  private final List<TimedStep<S>> openByEnd = new ArrayList<>(2);
  private final List<Situation<S>> situations = new ArrayList<>(1);
  private Health health = Health.LEGAL;
  private long doubtedUntil;
  private long stuckAt = Operation.NEVER;

  /** The state is that after this time; what ends by then does not count. */
  PerKeyChecker(Bench<S> bench, S state, long doubtedUntil) {
    this.bench = bench;
    this.doubtedUntil = doubtedUntil;
    situations.add(new Situation<>(state, 0));
  }

  Health health() {
    return health;
  }

  /** The end of the move that fits no order. */
  long stuckAt() {
    return stuckAt;
  }

  long doubtedUntil() {
    return doubtedUntil;
  }

  boolean isIdle() {
    return openByEnd.isEmpty();
  }

  /** Whether a new lane that began so would be the same. */
  boolean isAsNew(S state, long doubted) {
    return health == Health.LEGAL
        && isIdle()
        && doubtedUntil == doubted
        && situations.size() == 1
        && situations.get(0).state().equals(state);
  }

  void begin(TimedStep<S> move) {
    advanceTo(move.start());
    if (move.start() > doubtedUntil) {
      open(move);
    } else if (move.end() > doubtedUntil && !move.step().onlyReads()) {
      open(move.madeOptional());
    }
  }

  /** As {@link UncertainInterval#between} cuts a problem. */
  void doubt(UncertainInterval doubt, S anything) {
    advanceTo(doubt.from());
    if (health == Health.LEGAL) {
      doubtedUntil = Math.max(doubtedUntil, doubt.to());
      openByEnd.removeIf(move -> move.end() <= doubtedUntil || move.step().onlyReads());
      openByEnd.replaceAll(TimedStep::madeOptional);
      situations.clear();
      situations.add(new Situation<>(anything, 0));
    }
  }

  /** Lets the moves return that end before this time. All that begin before it must have come. */
  void advanceTo(long time) {
    while (!openByEnd.isEmpty() && openByEnd.get(0).end() < time) {
      TimedStep<S> returning = openByEnd.get(0);
      if (openByEnd.size() == 1 && situations.size() == 1 && !returning.optional()) {
        returnAlone(returning);
      } else if (!returnAmongOthers(returning)) {
        stop(Health.TOO_WIDE);
        return;
      }
      openByEnd.remove(0);
      if (situations.isEmpty()) {
        stuckAt = returning.end();
        stop(Health.STUCK);
      }
    }
  }

  private void open(TimedStep<S> move) {
    if (health != Health.LEGAL) {
      return;
    } else if (openByEnd.size() == Long.SIZE) {
      stop(Health.TOO_WIDE);
      return;
    }
    int place = openByEnd.size();
    while (place > 0 && openByEnd.get(place - 1).end() > move.end()) {
      place--;
    }
    openByEnd.add(place, move);
    for (int i = 0; i < situations.size(); i++) {
      Situation<S> situation = situations.get(i);
      long shifted = situation.done() >>> place << place;
      if (shifted != 0) {
        situations.set(
            i, new Situation<>(situation.state(), (situation.done() ^ shifted) | (shifted << 1)));
      }
    }
  }

  private void returnAlone(TimedStep<S> returning) {
    Situation<S> before = situations.remove(0);
    if (before.done() != 0) {
      situations.add(new Situation<>(before.state(), 0));
      return;
    }
    List<S> states = bench.apply(returning, before.state());
    for (int i = 0; i < states.size(); i++) {
      situations.add(new Situation<>(states.get(i), 0));
    }
  }

  /** Tries every order of open moves that ends in the returning one. False if they are too many. */
  private boolean returnAmongOthers(TimedStep<S> returning) {
    long rivals = rivalsOf(returning);
    List<Situation<S>> reached = bench.reached;
    bench.clear();
    situations.forEach(situation -> bench.reach(withReadsPlaced(situation, rivals)));
    for (int i = 0; i < reached.size(); i++) {
      if (reached.size() > bench.mostSituations) {
        return false;
      } else if ((reached.get(i).done() & 1) == 0) {
        extend(reached.get(i), rivals);
      }
    }
    situations.clear();
    for (Situation<S> situation : reached) {
      if ((situation.done() & 1) != 0 || returning.optional()) {
        situations.add(new Situation<>(situation.state(), situation.done() >>> 1));
      }
    }
    return true;
  }

  /** Of interchangeable moves, only the one that returns first is tried. */
  private void extend(Situation<S> situation, long rivals) {
    long due = rivals & ~situation.done();
    for (long rest = due; rest != 0; rest &= rest - 1) {
      long bit = Long.lowestOneBit(rest);
      TimedStep<S> move = moveOf(bit);
      if (!hasTwin(move, due & (bit - 1))) {
        List<S> states = bench.apply(move, situation.state());
        for (S state : states.isEmpty() ? states : List.copyOf(states)) {
          bench.reach(withReadsPlaced(new Situation<>(state, situation.done() | bit), rivals));
        }
      }
    }
  }

  private boolean hasTwin(TimedStep<S> move, long among) {
    for (long rest = among; rest != 0; rest &= rest - 1) {
      TimedStep<S> other = moveOf(rest);
      if (other.optional() == move.optional() && other.step().equals(move.step())) {
        return true;
      }
    }
    return false;
  }

  /** A read that the state allows as it is loses nothing by happening at once. */
  private Situation<S> withReadsPlaced(Situation<S> situation, long rivals) {
    long done = situation.done();
    for (long rest = rivals & ~done; rest != 0; rest &= rest - 1) {
      TimedStep<S> move = moveOf(rest);
      if (move.step().onlyReads()
          && bench.apply(move, situation.state()).contains(situation.state())) {
        done |= Long.lowestOneBit(rest);
      }
    }
    return done == situation.done() ? situation : new Situation<>(situation.state(), done);
  }

  /** Moves on other keys can as well come later, unless an open move concerns all keys. */
  private long rivalsOf(TimedStep<S> returning) {
    long rivals = 0;
    for (int i = 0; i < openByEnd.size(); i++) {
      Object key = openByEnd.get(i).step().key();
      if (key == Step.WHOLE) {
        return -1L >>> (Long.SIZE - openByEnd.size());
      }
      rivals |= Objects.equals(key, returning.step().key()) ? 1L << i : 0;
    }
    return rivals;
  }

  /** That of the lowest bit. */
  private TimedStep<S> moveOf(long bits) {
    return openByEnd.get(Long.numberOfTrailingZeros(bits));
  }

  private void stop(Health why) {
    health = why;
    openByEnd.clear();
    situations.clear();
  }
}
