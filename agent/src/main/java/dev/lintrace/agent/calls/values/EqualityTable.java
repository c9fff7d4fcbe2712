package dev.lintrace.agent.calls.values;

import dev.lintrace.instrument.runtime.WeakIdentityTable;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the keys and values of one map or set into groups of equal objects.
 *
 * <p>Every use is looked up anew. A group is marked unreliable when one of its objects turns out to
 * have changed: it comes again and belongs elsewhere, or a check of the kept objects fails. Each
 * use checks the groups with its hash, and a few others in turn. The program's {@code equals} and
 * {@code hashCode} run on immutable chains, with no lock held.
 */
final class EqualityTable {
  static final int MAX_GROUPS = 1 << 18;
  static final int MAX_GROUPS_WITH_ONE_HASH = 1 << 10;
  private static final int CHECKS_IN_TURN = 4;
  private static final EquivalenceClass[] NO_GROUPS = {};

  private final LongSupplier newId;
  private final LongConsumer reportUnreliable;
  private final ConcurrentHashMap<Integer, EquivalenceClass[]> chains = new ConcurrentHashMap<>(2);
  private final WeakIdentityTable<Member> members = new WeakIdentityTable<>(0);
  private final Map<Class<?>, Map<Object, EquivalenceClass>> orders = new ConcurrentHashMap<>(1);
  private int groups;
  private volatile @Nullable EquivalenceClass firstInRotation;
  private volatile @Nullable EquivalenceClass nextInRotation;

  EqualityTable(LongSupplier newId, LongConsumer reportUnreliable) {
    this.newId = newId;
    this.reportUnreliable = reportUnreliable;
  }

  /** The value's group; null if it could not be compared, or the budget is spent. */
  @Nullable EquivalenceClass resolve(Object value, int classId, boolean mutable, boolean stored) {
    Member member = mutable ? members.get(value) : null;
    if (member != null && member.group.unreliable) {
      return member.group;
    }
    EquivalenceClass group;
    try {
      group = findOrAdd(value, classId, mutable);
    } catch (Throwable fromTheProgram) {
      group = null;
    }
    if (member == null && group != null && mutable) {
      member = members.add(value, new Member(value, group));
    }
    if (member != null && member.group != group) {
      markUnreliable(member.group);
      markUnreliable(group);
    }
    if (group != null && stored && (mutable || group.mutable)) {
      group.keep(value);
      addToRotation(group);
    }
    checkInTurn();
    return group;
  }

  /**
   * Marks the group unreliable if {@code compareTo} sorts its objects otherwise than {@code equals}
   * does.
   *
   * @param family the class that declares the value's {@code compareTo}
   */
  @SuppressWarnings("unchecked")
  void checkOrder(Object value, Class<?> family, EquivalenceClass group) {
    try {
      EquivalenceClass tied =
          orders
              .computeIfAbsent(family, unused -> new ConcurrentSkipListMap<>())
              .putIfAbsent(group.representative, group);
      if (tied != null && tied != group) {
        markUnreliable(tied);
        markUnreliable(group);
      } else if (((Comparable<Object>) value).compareTo(group.representative) != 0) {
        markUnreliable(group);
      }
    } catch (Throwable fromTheProgram) {
      markUnreliable(group);
    }
  }

  private @Nullable EquivalenceClass findOrAdd(Object value, int classId, boolean mutable) {
    int hash = value.hashCode();
    while (true) {
      EquivalenceClass[] chain = chains.getOrDefault(hash, NO_GROUPS);
      EquivalenceClass found = find(value, chain);
      if (found != null) {
        return found;
      }
      synchronized (this) {
        if (chains.getOrDefault(hash, NO_GROUPS) == chain) {
          if (groups == MAX_GROUPS || chain.length == MAX_GROUPS_WITH_ONE_HASH) {
            return null;
          }
          EquivalenceClass added =
              new EquivalenceClass(newId.getAsLong(), value, hash, classId, mutable);
          EquivalenceClass[] longer = Arrays.copyOf(chain, chain.length + 1);
          longer[chain.length] = added;
          chains.put(hash, longer);
          groups++;
          return added;
        }
      }
    }
  }

  private @Nullable EquivalenceClass find(Object value, EquivalenceClass[] chain) {
    EquivalenceClass found = null;
    for (EquivalenceClass group : chain) {
      check(group);
      Object other = group.representative;
      boolean equal = value == other || value.equals(other);
      boolean oneSided = value.getClass() != other.getClass() && other.equals(value) != equal;
      if (oneSided || (equal && found != null)) {
        markUnreliable(group);
        markUnreliable(found);
      }
      if (equal || oneSided) {
        found = group;
      }
    }
    return found;
  }

  private synchronized void addToRotation(EquivalenceClass group) {
    if (!group.inRotation) {
      group.inRotation = true;
      group.nextInRotation = firstInRotation;
      firstInRotation = group;
    }
  }

  /** A changed key can alter the answer for any other, in a sorted map for one. */
  private void checkInTurn() {
    EquivalenceClass start = nextInRotation;
    EquivalenceClass group = start != null ? start : firstInRotation;
    if (group == null) {
      return;
    }
    EquivalenceClass first = group;
    for (int i = 0; i < CHECKS_IN_TURN && group != null && (i == 0 || group != first); i++) {
      check(group);
      EquivalenceClass next = group.nextInRotation;
      group = next != null ? next : firstInRotation;
    }
    nextInRotation = group;
  }

  private void check(EquivalenceClass group) {
    if (!group.unreliable && !group.isIntact()) {
      markUnreliable(group);
    }
  }

  private void markUnreliable(@Nullable EquivalenceClass group) {
    if (group != null && !group.unreliable) {
      reportUnreliable.accept(group.id);
      group.unreliable = true;
    }
  }

  /** The group that a mutable object had when it was first seen. */
  private static final class Member extends WeakIdentityTable.Entry {
    final EquivalenceClass group;

    Member(Object value, EquivalenceClass group) {
      super(value);
      this.group = group;
    }
  }
}
