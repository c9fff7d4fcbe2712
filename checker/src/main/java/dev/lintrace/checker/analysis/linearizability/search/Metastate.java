package dev.lintrace.checker.analysis.linearizability.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A set of the configurations that a search may be in. It leaves out one that another subsumes: the
 * same but for a read still to place, or an optional step already used up.
 */
final class Metastate<S> {

  /**
   * A state, and the open steps that led to it, by their slots.
   *
   * @param done the steps that must happen and change the state, and have happened
   * @param spent the reads that have not happened yet, and the optional steps that have
   */
  record Configuration<S>(S state, SlotSet done, SlotSet spent) {

    static <S> Configuration<S> of(S state) {
      return new Configuration<>(state, SlotSet.NONE, SlotSet.NONE);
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
    final Configuration<S> configuration;
    final @Nullable Member<S> sibling;
    boolean subsumed;

    Member(Configuration<S> configuration, @Nullable Member<S> sibling) {
      this.configuration = configuration;
      this.sibling = sibling;
    }
  }

  /** Most metastates are this small, and a scan is then faster than hashing the states. */
  private static final int MOST_SCANNED = 8;

  /** An array, since a sweep makes a metastate for each return, and a list is one object more. */
  @SuppressWarnings("unchecked") // It holds nothing yet.
  private Member<S>[] members = (Member<S>[]) new Member<?>[2];

  private int size;
  private @Nullable Map<Core, Member<S>> byCore;

  /** Adds the configuration, unless one that is here subsumes it. */
  boolean add(Configuration<S> configuration) {
    if (byCore == null && size == MOST_SCANNED) {
      byCore = new HashMap<>();
      for (int i = 0; i < size; i++) {
        byCore.put(core(members[i].configuration), members[i]);
      }
    }
    Member<S> newest = byCore == null ? scanFor(configuration) : byCore.get(core(configuration));
    for (Member<S> other = newest; other != null; other = other.sibling) {
      if (other.configuration.spent().isSubsetOf(configuration.spent())) {
        return false;
      }
      other.subsumed |= configuration.spent().isSubsetOf(other.configuration.spent());
    }
    Member<S> member = new Member<>(configuration, newest);
    if (size == members.length) {
      members = Arrays.copyOf(members, 2 * size);
    }
    members[size++] = member;
    if (byCore != null) {
      byCore.put(core(configuration), member);
    }
    return true;
  }

  /** The newest member with the same core. */
  private @Nullable Member<S> scanFor(Configuration<S> sought) {
    for (int i = size - 1; i >= 0; i--) {
      Configuration<S> other = members[i].configuration;
      if (other.done().equals(sought.done()) && other.state().equals(sought.state())) {
        return members[i];
      }
    }
    return null;
  }

  /** How many were added, some of which may be subsumed by now. */
  int size() {
    return size;
  }

  /** The configuration that was added at this index, or null if a later one subsumes it. */
  @Nullable Configuration<S> get(int index) {
    Member<S> member = members[index];
    return member.subsumed ? null : member.configuration;
  }

  private static Core core(Configuration<?> configuration) {
    return new Core(configuration.state(), configuration.done());
  }
}
