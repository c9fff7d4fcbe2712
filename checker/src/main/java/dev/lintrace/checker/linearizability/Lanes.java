package dev.lintrace.checker.linearizability;

import dev.lintrace.checker.model.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Deals the moves of one pass over a long history to a lane for each key, or all to one lane. */
final class Lanes<S> {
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

  private final Lane.Bench<S> bench;
  private final boolean byKey;
  private final long mostKeys;

  /** Those with open moves, and those that were used since the last {@link #settle}. */
  private final Map<@Nullable Object, Lane<S>> busy = new LinkedHashMap<>();

  private Map<@Nullable Object, Lane<S>> idle = new HashMap<>();

  /** A single lane's states grow with the keys too. */
  private final Set<@Nullable Object> keysInOneLane = new HashSet<>();

  private S initial;
  private long doubtedUntil = Long.MIN_VALUE;
  private @Nullable Stuck stuck;
  private @Nullable Obstacle obstacle;
  private boolean abandoned;

  Lanes(S initial, Lane.Bench<S> bench, boolean byKey, long mostKeys) {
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

  void begin(Move<S> move) {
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

  void doubt(Doubt doubt, S anything) {
    if (isOver()) {
      return;
    } else if (doubt.key() != Step.WHOLE) {
      laneOf(doubt.key()).doubt(doubt, anything);
      return;
    }
    busy.values().forEach(lane -> lane.doubt(doubt, anything));
    initial = anything;
    doubtedUntil = Math.max(doubtedUntil, doubt.to());
    idle = new HashMap<>();
    keysInOneLane.clear();
    settle(doubt.from());
  }

  /** Brings all lanes up to this time. All moves that begin before it must have come. */
  void settle(long time) {
    if (isOver()) {
      return;
    }
    for (var entries = busy.entrySet().iterator(); entries.hasNext(); ) {
      Map.Entry<@Nullable Object, Lane<S>> entry = entries.next();
      Lane<S> lane = entry.getValue();
      lane.advanceTo(time);
      if (lane.health() == Lane.Health.TOO_WIDE) {
        obstacle = Obstacle.MANY_ORDERS;
      } else if (lane.health() == Lane.Health.STUCK) {
        if (stuck == null || lane.stuckAt() < stuck.at()) {
          stuck = new Stuck(entry.getKey(), lane.doubtedUntil(), lane.stuckAt());
        }
      } else if (lane.isIdle() && lane.doubtedUntil() < time) {
        if (!lane.isAsNew(initial, doubtedUntil)) {
          idle.put(entry.getKey(), lane);
        }
        entries.remove();
      }
    }
    if (busy.size() + idle.size() + keysInOneLane.size() > mostKeys) {
      obstacle = Obstacle.MANY_KEYS;
      abandoned = true;
    }
  }

  /** What is stuck before that time is so whatever follows. */
  private void abandon(Obstacle why, long time) {
    settle(time);
    obstacle = why;
    abandoned = true;
  }

  private Lane<S> laneOf(@Nullable Object key) {
    Object partition = byKey ? key : Step.WHOLE;
    Lane<S> lane = busy.get(partition);
    if (lane == null) {
      lane = idle.remove(partition);
      lane = lane == null ? new Lane<>(bench, initial, doubtedUntil) : lane;
      busy.put(partition, lane);
    }
    return lane;
  }
}
