package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.LocationUsage;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one location's time into versions, and carries its value from each to the next.
 *
 * <p>A <em>race</em> is a chain of overlapping bursts in which each link has a writer. Races follow
 * one another in real time, and only the value that one leaves can matter to the next. Where its
 * last writers disagree, its group stays open until the next race or reader shows that the value
 * makes no difference, or which it was. Only if neither is so do the two share a version.
 */
final class LocationTimeline {
  /** The version that decides among the candidates, and a burst of its group, which is held. */
  private record Undecided(LocationVersion version, GroupedEpoch member) {}

  final LocationUsage life;

  /** Of the burst that came here last, while it is under way. */
  @Nullable EpochAccesses latest;

  /** Under way, and so far without a writer beside them. */
  private final List<EpochAccesses> readers = new ArrayList<>(0);

  private final List<EpochAccesses> race = new ArrayList<>(0);

  /** The race's writers that have ended, and after which no other of these began. */
  private final List<EpochAccesses> lastWriters = new ArrayList<>(0);

  private int racing;
  private int writing;
  private CandidateValues candidates;
  private @Nullable Undecided undecided;

  LocationTimeline(LocationUsage life) {
    this.life = life;
    candidates = life.fresh() ? CandidateValues.only(0) : CandidateValues.any();
  }

  boolean isBusy() {
    return racing > 0 || !readers.isEmpty();
  }

  void begin(EpochAccesses touch) {
    if (touch.writes) {
      writing++;
      readers.forEach(this::join);
      racing += readers.size();
      readers.clear();
    }
    if (writing > 0) {
      join(touch);
      racing++;
    } else {
      readers.add(touch);
    }
  }

  void end(EpochAccesses touch) {
    if (touch == latest) {
      latest = null;
    }
    if (readers.remove(touch)) {
      endLoneReader(touch);
      return;
    }
    if (touch.writes) {
      writing--;
      lastWriters.removeIf(writer -> writer.end() < touch.begin());
      lastWriters.add(touch);
    }
    if (--racing == 0) {
      settle(race, touch.end());
      race.clear();
      lastWriters.clear();
    }
  }

  private void join(EpochAccesses touch) {
    if (!race.isEmpty()) {
      EpochGroup.unite(race.get(0).member, touch.member);
    }
    race.add(touch);
  }

  private void endLoneReader(EpochAccesses reader) {
    if (racing == 0) {
      settle(List.of(reader), reader.end());
      return;
    }
    // A slow reader keeps the race open, though its writers are done.
    CandidateValues left = CandidateValues.leftBy(lastWriters);
    if (left.isCertain()) {
      LocationVersion constant = new LocationVersion(life);
      constant.initial = OptionalLong.of(left.some());
      reader.version = constant;
    } else {
      join(reader);
    }
  }

  /** Gives a race, or one reader, its version, and notes what the location may hold after it. */
  private void settle(List<EpochAccesses> touches, long now) {
    Undecided earlier = undecided;
    GroupedEpoch member = touches.get(0).member;
    LocationVersion version = new LocationVersion(life);
    boolean decides = false;
    if (candidates.isCertain()) {
      version.initial = OptionalLong.of(candidates.some());
    } else {
      InitialValueConstraints demand = new InitialValueConstraints(touches, candidates);
      if (demand.forced.isPresent()) {
        candidates = CandidateValues.only(demand.forced.getAsLong());
        version.initial = demand.forced;
        decide(now);
      } else if (demand.matters) {
        decides = true;
        if (earlier != null) {
          version = earlier.version;
          EpochGroup.unite(earlier.member, member);
        }
        demand.denied.forEach(candidates::ruleOut);
      } else if (earlier != null) {
        version.initial = OptionalLong.of(candidates.some());
      }
    }
    for (EpochAccesses touch : touches) {
      touch.version = version;
    }
    if (!lastWriters.isEmpty()) {
      version.written = true;
      decides = true;
      candidates = CandidateValues.leftBy(lastWriters);
    } else if (candidates.isCertain()) {
      believe(touches.get(0));
    }
    await(decides ? new Undecided(version, member) : earlier, now);
  }

  private void decide(long now) {
    if (undecided != null) {
      undecided.version.endsWith(candidates.some());
      undecided.member.group.restOn(now);
    }
  }

  /** After a write that was not recorded, only the first part to see its value fails. */
  private void believe(EpochAccesses reader) {
    for (EpochEvent access : reader.accesses) {
      if (access.kind() == EventKind.READ && !candidates.has(access.value())) {
        candidates = CandidateValues.only(access.value());
      }
    }
  }

  /** Keeps a group open for as long as a read may yet show what it left here. */
  private void await(@Nullable Undecided next, long now) {
    Undecided earlier = undecided;
    boolean readLater = !readers.isEmpty() || life.lastRead() > now;
    undecided = readLater && !candidates.isCertain() ? next : null;
    if (undecided != null) {
      undecided.member.group.hold();
    }
    if (earlier != null) {
      earlier.member.group.release();
    }
  }
}
