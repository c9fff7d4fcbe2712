package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.LocationUsage;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Divides one location's lifetime into versions, and carries its value from each to the next.
 *
 * <p>A <em>cluster</em> is a chain of overlapping epochs, in which one of each overlapping pair
 * writes. Clusters follow one another in real time, so only the final value of one can matter to
 * the next. If its last writers wrote different values, its group stays open until the next cluster
 * or reader shows which of them remained, or that it makes no difference. Failing both, the two
 * share a version.
 */
final class LocationTimeline {
  /** A version whose final value is unknown yet, and an epoch of its open group. */
  private record Undecided(LocationVersion version, GroupedEpoch member) {}

  final LocationUsage usage;

  /** The accesses of the latest epoch, while that is in progress. */
  @Nullable EpochAccesses latest;

  /** The readers in progress that no writer has overlapped so far. */
  private final List<EpochAccesses> readers = new ArrayList<>(0);

  private final List<EpochAccesses> cluster = new ArrayList<>(0);

  /** The cluster's writers that have ended, and after which no other of these began. */
  private final List<EpochAccesses> lastWriters = new ArrayList<>(0);

  private int active;
  private int writing;
  private CandidateValues candidates;
  private @Nullable Undecided undecided;

  LocationTimeline(LocationUsage usage) {
    this.usage = usage;
    candidates = usage.fresh() ? CandidateValues.only(0) : CandidateValues.any();
  }

  boolean isBusy() {
    return active > 0 || !readers.isEmpty();
  }

  void begin(EpochAccesses accesses) {
    if (accesses.writes) {
      writing++;
      readers.forEach(this::join);
      active += readers.size();
      readers.clear();
    }
    if (writing > 0) {
      join(accesses);
      active++;
    } else {
      readers.add(accesses);
    }
  }

  void end(EpochAccesses accesses) {
    if (accesses == latest) {
      latest = null;
    }
    if (readers.remove(accesses)) {
      endLoneReader(accesses);
      return;
    }
    if (accesses.writes) {
      writing--;
      lastWriters.removeIf(writer -> writer.end() < accesses.begin());
      lastWriters.add(accesses);
    }
    if (--active == 0) {
      settle(cluster, accesses.end());
      cluster.clear();
      lastWriters.clear();
    }
  }

  private void join(EpochAccesses accesses) {
    if (!cluster.isEmpty()) {
      EpochGroup.unite(cluster.get(0).member, accesses.member);
    }
    cluster.add(accesses);
  }

  private void endLoneReader(EpochAccesses reader) {
    if (active == 0) {
      settle(List.of(reader), reader.end());
      return;
    }
    // A slow reader keeps the cluster open, though its writers are done.
    CandidateValues left = CandidateValues.leftBy(lastWriters);
    if (left.isCertain()) {
      LocationVersion constant = new LocationVersion(usage);
      constant.initial = OptionalLong.of(left.some());
      reader.version = constant;
    } else {
      join(reader);
    }
  }

  /** Gives a cluster, or one reader, its version, and notes what the location may hold after it. */
  private void settle(List<EpochAccesses> members, long now) {
    Undecided earlier = undecided;
    GroupedEpoch member = members.get(0).member;
    LocationVersion version = new LocationVersion(usage);
    boolean decides = false;
    if (candidates.isCertain()) {
      version.initial = OptionalLong.of(candidates.some());
    } else {
      InitialValueConstraints constraints = new InitialValueConstraints(members, candidates);
      if (constraints.forced.isPresent()) {
        candidates = CandidateValues.only(constraints.forced.getAsLong());
        version.initial = constraints.forced;
        decide(now);
      } else if (constraints.matters) {
        decides = true;
        if (earlier != null) {
          version = earlier.version;
          EpochGroup.unite(earlier.member, member);
        }
        constraints.denied.forEach(candidates::ruleOut);
      } else if (earlier != null) {
        version.initial = OptionalLong.of(candidates.some());
      }
    }
    for (EpochAccesses accesses : members) {
      accesses.version = version;
    }
    if (!lastWriters.isEmpty()) {
      version.written = true;
      decides = true;
      candidates = CandidateValues.leftBy(lastWriters);
    } else if (candidates.isCertain()) {
      adoptReadValue(members.get(0));
    }
    await(decides ? new Undecided(version, member) : earlier, now);
  }

  private void decide(long now) {
    if (undecided != null) {
      undecided.version.endsWith(candidates.some());
      undecided.member.group.dependOn(now);
    }
  }

  /** After a write that was not recorded, only the first partition that sees its value fails. */
  private void adoptReadValue(EpochAccesses reader) {
    for (EpochEvent access : reader.events) {
      if (access.kind() == EventKind.READ && !candidates.has(access.value())) {
        candidates = CandidateValues.only(access.value());
      }
    }
  }

  /** Keeps a group open for as long as a later read may reveal the value that it left here. */
  private void await(@Nullable Undecided next, long now) {
    Undecided earlier = undecided;
    boolean readLater = !readers.isEmpty() || usage.lastRead() > now;
    undecided = readLater && !candidates.isCertain() ? next : null;
    if (undecided != null) {
      undecided.member.group.hold();
    }
    if (earlier != null) {
      earlier.member.group.release();
    }
  }
}
