package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Deals the moves of one pass over a long history to a lane for each key, or all to one lane. */
final class StreamingPass<S> {
  /** Why a pass proves nothing, unless a lane is stuck. */
  enum Obstacle {
    /** A move concerns all keys, so they cannot have a lane each. */
    WHOLE_MOVE,
    MANY_KEYS,
    MANY_ORDERS
  }

  /**
   * No order explains a partition's moves in this span of time.
   *
   * @param doubtedUntil the end of the last doubt, or {@link Long#MIN_VALUE}
   */
  record Stuck(@Nullable Object key, long doubtedUntil, long at) {}

  private static final class Seat<S> {
    final @Nullable Object key;
    final PerKeyChecker<S> lane;
    boolean isBusy;

    Seat(@Nullable Object key, PerKeyChecker<S> lane) {
      this.key = key;
      this.lane = lane;
    }
  }

  private final PerKeyChecker.Bench<S> bench;
  private final boolean byKey;
  private final long mostKeys;

  /** Those with open moves, and those that were used since the last {@link #settle}. */
  private final List<Seat<S>> busy = new ArrayList<>();

  private Map<@Nullable Object, Seat<S>> seats = new HashMap<>();

  /** A single lane's states grow with the keys too. */
  private final Set<@Nullable Object> keysInOneLane = new HashSet<>();

  private S initial;
  private long doubtedUntil = Long.MIN_VALUE;
  private @Nullable Stuck stuck;
  private @Nullable Obstacle obstacle;
  private boolean abandoned;

  StreamingPass(S initial, PerKeyChecker.Bench<S> bench, boolean byKey, long mostKeys) {
    this.initial = initial;
    this.bench = bench;
    this.byKey = byKey;
    this.mostKeys = mostKeys;
  }

  /** The earliest, as of the last {@link #settle}. */
  @Nullable Stuck stuck() {
    return stuck;
  }

  @Nullable Obstacle obstacle() {
    return obstacle;
  }

  /** Whether further moves would change nothing. One hard key does not end the others' pass. */
  boolean isOver() {
    return stuck != null || abandoned || (!byKey && obstacle != null);
  }

  void begin(TimedStep<S> move) {
    Object key = move.step().key();
    if (isOver() || (move.start() <= doubtedUntil && move.end() <= doubtedUntil)) {
      return;
    }
    if (byKey && key == Step.WHOLE) {
      abandon(Obstacle.WHOLE_MOVE, move.start());
      return;
    } else if (!byKey) {
      keysInOneLane.add(key);
    }
    laneOf(key).begin(move);
  }

  void doubt(UncertainInterval doubt, S anything) {
    if (isOver()) {
      return;
    } else if (doubt.key() != Step.WHOLE) {
      laneOf(doubt.key()).doubt(doubt, anything);
      return;
    }
    seats = new HashMap<>();
    for (Seat<S> seat : busy) {
      seat.lane.doubt(doubt, anything);
      seats.put(seat.key, seat);
    }
    initial = anything;
    doubtedUntil = Math.max(doubtedUntil, doubt.to());
    keysInOneLane.clear();
    settle(doubt.from());
  }

  /** Brings all lanes up to this time. All moves that begin before it must have come. */
  void settle(long time) {
    if (isOver()) {
      return;
    }
    busy.forEach(seat -> settle(seat, time));
    busy.removeIf(seat -> !seat.isBusy);
    if (seats.size() + keysInOneLane.size() > mostKeys) {
      obstacle = Obstacle.MANY_KEYS;
      abandoned = true;
    }
  }

  private void settle(Seat<S> seat, long time) {
    PerKeyChecker<S> lane = seat.lane;
    lane.advanceTo(time);
    if (lane.health() == PerKeyChecker.Health.TOO_WIDE) {
      obstacle = Obstacle.MANY_ORDERS;
    } else if (lane.health() == PerKeyChecker.Health.STUCK) {
      if (stuck == null || lane.stuckAt() < stuck.at()) {
        stuck = new Stuck(seat.key, lane.doubtedUntil(), lane.stuckAt());
      }
    } else if (lane.isIdle() && lane.doubtedUntil() < time) {
      seat.isBusy = false;
      if (lane.isAsNew(initial, doubtedUntil)) {
        seats.remove(seat.key);
      }
    }
  }

  /** What is stuck before that time is so whatever follows. */
  private void abandon(Obstacle why, long time) {
    settle(time);
    obstacle = why;
    abandoned = true;
  }

  private PerKeyChecker<S> laneOf(@Nullable Object key) {
    Object partition = byKey ? key : Step.WHOLE;
    Seat<S> seat = seats.get(partition);
    if (seat == null) {
      seat = new Seat<>(partition, new PerKeyChecker<>(bench, initial, doubtedUntil));
      seats.put(partition, seat);
    }
    if (!seat.isBusy) {
      seat.isBusy = true;
      busy.add(seat);
    }
    return seat.lane;
  }
}
