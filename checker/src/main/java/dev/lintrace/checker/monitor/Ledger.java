package dev.lintrace.checker.monitor;

import dev.lintrace.checker.budget.Meter;
import dev.lintrace.checker.model.Role;
import dev.lintrace.checker.model.Role.Action;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The moves of a container, sorted by the values that they name. */
final class Ledger {
  static final int NONE = -1;

  final Schedule moves;

  /** By number: the initial contents, then the values in the order of their adds. */
  final List<@Nullable Object> values = new ArrayList<>();

  final int initialCount;

  /** For each move, its value's number. */
  final int[] valueOf;

  final IntArrayList empties = new IntArrayList();
  final IntArrayList notEmpties = new IntArrayList();

  /** The polls that need not happen, and whose values are not known. */
  final IntArrayList blindPolls = new IntArrayList();

  /** A move that names a value which nothing adds, or that takes one a second time. */
  int impossible = NONE;

  private final IntArrayList adds = new IntArrayList();
  private final IntArrayList peeks = new IntArrayList();
  private int[] takes = {};
  private final BitSet observed = new BitSet();

  private Ledger(Schedule moves, int initialCount) {
    this.moves = moves;
    this.initialCount = initialCount;
    valueOf = new int[moves.size()];
    Arrays.fill(valueOf, NONE);
  }

  /** Null if a value is added twice, or a poll that did happen has no known value. */
  static @Nullable Ledger of(Schedule moves, List<@Nullable Object> contents, Meter meter) {
    Ledger ledger = new Ledger(moves, contents.size());
    for (Object value : contents) {
      ledger.values.add(value);
      ledger.adds.add(NONE);
    }
    for (int move = 0; move < moves.size(); move++) {
      meter.tick();
      Action action = moves.roles.get(move).action();
      if (action == Action.ADD) {
        ledger.valueOf[move] = ledger.values.size();
        ledger.values.add(value(moves.roles.get(move)));
        ledger.adds.add(move);
      } else if (action == Action.TAKE_ANY && !moves.optional.get(move)) {
        return null;
      }
    }
    Object2IntOpenHashMap<@Nullable Object> numbers =
        new Object2IntOpenHashMap<>(ledger.values.size());
    numbers.defaultReturnValue(NONE);
    for (int number = 0; number < ledger.values.size(); number++) {
      if (numbers.put(ledger.values.get(number), number) != NONE) {
        return null;
      }
    }
    ledger.takes = new int[ledger.values.size()];
    Arrays.fill(ledger.takes, NONE);
    for (int move = 0; move < moves.size(); move++) {
      ledger.enter(move, numbers);
    }
    return ledger;
  }

  /** The values that were surely added. One whose add may not have happened is best left out. */
  int[] surelyAdded() {
    return IntStream.range(0, values.size())
        .filter(v -> v < initialCount || observed.get(v) || isRequired(adds.getInt(v)))
        .toArray();
  }

  boolean isSurelyTaken(int value) {
    return isRequired(takes[value]);
  }

  /** The lifetimes of these values, numbered anew in this order. */
  Lifetimes lifetimes(int[] chosen) {
    int[] place = new int[values.size()];
    Lifetimes life = new Lifetimes(chosen.length, moves.instants);
    for (int i = 0; i < chosen.length; i++) {
      int value = chosen[i];
      int add = adds.getInt(value);
      int take = takes[value];
      place[value] = i;
      life.addStart[i] = add == NONE ? value : moves.start[add];
      life.takeEnd[i] = isRequired(take) ? moves.end[take] : moves.instants;
      life.lo[i] = Math.min(add == NONE ? value + 1 : moves.end[add], life.takeEnd[i]);
      life.hi[i] =
          Math.max(take == NONE ? moves.instants - 1 : moves.start[take], life.addStart[i]);
    }
    int[] owners = peeks.intStream().map(move -> place[valueOf[move]]).toArray();
    for (int peek : Counting.sorted(owners, chosen.length)) {
      int move = peeks.getInt(peek);
      int i = owners[peek];
      life.lo[i] = Math.min(life.lo[i], moves.end[move]);
      life.hi[i] = Math.max(life.hi[i], moves.start[move]);
      life.peekStart.add(Math.max(moves.start[move], life.addStart[i]));
      life.peekEnd.add(Math.min(moves.end[move], life.takeEnd[i]));
      life.firstPeek[i + 1]++;
    }
    for (int i = 0; i < chosen.length; i++) {
      life.firstPeek[i + 1] += life.firstPeek[i];
    }
    for (int i = 0; i < empties.size(); i++) {
      life.emptyStart.add(moves.start[empties.getInt(i)]);
      life.emptyEnd.add(moves.end[empties.getInt(i)]);
    }
    return life;
  }

  private void enter(int move, Object2IntOpenHashMap<@Nullable Object> numbers) {
    Role role = moves.roles.get(move);
    Action action = role.action();
    if (role instanceof Role.Emptiness emptiness && isRequired(move)) {
      (emptiness.empty() ? empties : notEmpties).add(move);
    } else if (action == Action.TAKE_ANY) {
      blindPolls.add(move);
    } else if (action == Action.TAKE || action == Action.PEEK) {
      int value = numbers.getInt(value(role));
      valueOf[move] = value;
      if (isRequired(move)) {
        observe(move, value, action);
      } else if (action == Action.TAKE && value != NONE && takes[value] == NONE) {
        takes[value] = move;
      }
    }
  }

  private void observe(int move, int value, Action action) {
    if (value == NONE || (action == Action.TAKE && isSurelyTaken(value))) {
      impossible = impossible == NONE ? move : impossible;
      return;
    }
    observed.set(value);
    if (action == Action.TAKE) {
      takes[value] = move;
    } else {
      peeks.add(move);
    }
  }

  private boolean isRequired(int move) {
    return move != NONE && !moves.optional.get(move);
  }

  private static @Nullable Object value(Role role) {
    return role instanceof Role.AtEnd atEnd ? atEnd.value() : ((Role.Ranked) role).value();
  }
}
