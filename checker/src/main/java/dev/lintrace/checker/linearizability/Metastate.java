package dev.lintrace.checker.linearizability;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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
  record Situation<S>(S state, BitSet done, BitSet spent) {

    static <S> Situation<S> of(S state) {
      return new Situation<>(state, new BitSet(), new BitSet());
    }
  }

  private record Core(Object state, BitSet done) {}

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
      if (isSubset(other.situation.spent(), situation.spent())) {
        return false;
      }
      other.surpassed |= isSubset(situation.spent(), other.situation.spent());
    }
    Member<S> member = new Member<>(situation, newest);
    members.add(member);
    byCore.put(core, member);
    return true;
  }

  /** Gives those that are not surpassed. */
  void forEach(Consumer<Situation<S>> action) {
    for (Member<S> member : members) {
      if (!member.surpassed) {
        action.accept(member.situation);
      }
    }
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

  private static boolean isSubset(BitSet part, BitSet whole) {
    for (int bit = part.nextSetBit(0); bit >= 0; bit = part.nextSetBit(bit + 1)) {
      if (!whole.get(bit)) {
        return false;
      }
    }
    return true;
  }
}
