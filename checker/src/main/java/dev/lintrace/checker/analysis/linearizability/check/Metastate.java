package dev.lintrace.checker.analysis.linearizability.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A set of the situations that a search may be in. It leaves out one that can do nothing which
 * another cannot: the same but for a read still to place, or an optional move already used up.
 */
final class Metastate<S> {

  /**
   * A state, and the open moves that led to it, by their slots.
   *
   * @param done the moves that must happen and change the state, and have happened
   * @param spent the reads that have not happened yet, and the optional moves that have
   */
  record Situation<S>(S state, SlotSet done, SlotSet spent) {

    static <S> Situation<S> of(S state) {
      return new Situation<>(state, SlotSet.NONE, SlotSet.NONE);
    }
  }

  /** Its methods are written out, as a record's own are slow until the JIT has caught up. */
  private record Core(Object state, SlotSet done) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Core core && done.equals(core.done) && state.equals(core.state);
    }

    @Override
    public int hashCode() {
      return 0x9E3779B1 * state.hashCode() + done.hashCode();
    }
  }

  private static final class Member<S> {
    final Situation<S> situation;
    final @Nullable Member<S> sibling;
    boolean surpassed;

    Member(Situation<S> situation, @Nullable Member<S> sibling) {
      this.situation = situation;
      this.sibling = sibling;
    }
  }

  private final List<Member<S>> members = new ArrayList<>();
  private final Map<Core, Member<S>> byCore = new HashMap<>();

  /** Adds the situation, unless one that is here can do all that it can. */
  boolean add(Situation<S> situation) {
    // Most metastates have one member, which then needs no hashing.
    if (members.isEmpty()) {
      members.add(new Member<>(situation, null));
      return true;
    }
    if (byCore.isEmpty()) {
      byCore.put(core(members.get(0).situation), members.get(0));
    }
    Core core = core(situation);
    Member<S> newest = byCore.get(core);
    for (Member<S> other = newest; other != null; other = other.sibling) {
      if (other.situation.spent().isSubsetOf(situation.spent())) {
        return false;
      }
      other.surpassed |= situation.spent().isSubsetOf(other.situation.spent());
    }
    Member<S> member = new Member<>(situation, newest);
    members.add(member);
    byCore.put(core, member);
    return true;
  }

  /** Those that are not surpassed. */
  List<Situation<S>> situations() {
    List<Situation<S>> kept = new ArrayList<>(members.size());
    for (Member<S> member : members) {
      if (!member.surpassed) {
        kept.add(member.situation);
      }
    }
    return kept;
  }

  /** How many were added, some of which may be surpassed by now. */
  int size() {
    return members.size();
  }

  /** The situation that was added at this index, or null if a later one surpasses it. */
  @Nullable Situation<S> get(int index) {
    Member<S> member = members.get(index);
    return member.surpassed ? null : member.situation;
  }

  private static Core core(Situation<?> situation) {
    return new Core(situation.state(), situation.done());
  }
}
