package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.graph.CountingSort;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.spec.StepRole.Action;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The steps of a container, sorted by the values that they name. */
final class StepsByValue {
  static final int NONE = -1;

  final IntervalHistory steps;

  /** The values are numbered: the initial contents, then the others in the order of their adds. */
  int count;

  final int initialCount;

  /** For each step, its value's number. */
  final int[] valueOf;

  final IntArrayList empties = new IntArrayList();
  final IntArrayList notEmpties = new IntArrayList();

  /** The polls that need not happen, and whose values are not known. */
  final IntArrayList pendingPolls = new IntArrayList();

  /** A step that names a value which nothing adds, or that takes one a second time. */
  int impossible = NONE;

  /** For each value, the step that adds it; {@link #NONE} for the initial contents. */
  final int[] adds;

  private final int[] takes;
  private final IntArrayList peeks = new IntArrayList();
  private final BitSet observed = new BitSet();

  /** For each element, its value's number, if something adds it. */
  private final int[] numbers;

  private StepsByValue(IntervalHistory steps, int initialCount, ElementIds elements) {
    this.steps = steps;
    this.initialCount = initialCount;
    valueOf = elements.ofStep;
    adds = unset(elements.count);
    takes = unset(elements.count);
    numbers = unset(elements.count);
    for (; count < initialCount; count++) {
      numbers[count] = count;
    }
  }

  /**
   * Null if a value is added twice, or a poll that did happen has no known value.
   *
   * @param elements are used up
   */
  static @Nullable StepsByValue of(
      IntervalHistory steps, int initialCount, ElementIds elements, WorkMeter meter) {
    StepsByValue byValue = new StepsByValue(steps, initialCount, elements);
    for (int step = 0; step < steps.size(); step++) {
      meter.step();
      if (!byValue.numberIfAdded(step)) {
        return null;
      }
    }
    for (int step = 0; step < steps.size(); step++) {
      byValue.classify(step);
    }
    return byValue;
  }

  /** The values that were surely added. One whose add may not have happened is best left out. */
  int[] surelyAdded() {
    int[] added = new int[count];
    int size = 0;
    for (int value = 0; value < count; value++) {
      if (value < initialCount || isRequired(adds[value]) || observed.get(value)) {
        added[size++] = value;
      }
    }
    return size == count ? added : Arrays.copyOf(added, size);
  }

  boolean isSurelyTaken(int value) {
    return isRequired(takes[value]);
  }

  /** The lifetimes of these values, numbered anew in this order. */
  ValueLifetimes lifetimes(int[] chosen) {
    int[] place = new int[count];
    ValueLifetimes life = new ValueLifetimes(chosen.length, steps.instants);
    for (int i = 0; i < chosen.length; i++) {
      int value = chosen[i];
      int add = adds[value];
      int take = takes[value];
      place[value] = i;
      life.addStart[i] = add == NONE ? value : steps.start[add];
      life.takeEnd[i] = isRequired(take) ? steps.end[take] : steps.instants;
      life.lo[i] = Math.min(add == NONE ? value + 1 : steps.end[add], life.takeEnd[i]);
      life.hi[i] =
          Math.max(take == NONE ? steps.instants - 1 : steps.start[take], life.addStart[i]);
    }
    int[] owners = new int[peeks.size()];
    for (int peek = 0; peek < owners.length; peek++) {
      owners[peek] = place[valueOf[peeks.getInt(peek)]];
    }
    for (int peek : CountingSort.sorted(owners, chosen.length)) {
      int step = peeks.getInt(peek);
      int i = owners[peek];
      life.lo[i] = Math.min(life.lo[i], steps.end[step]);
      life.hi[i] = Math.max(life.hi[i], steps.start[step]);
      life.peekStart.add(Math.max(steps.start[step], life.addStart[i]));
      life.peekEnd.add(Math.min(steps.end[step], life.takeEnd[i]));
      life.firstPeek[i + 1]++;
    }
    for (int i = 0; i < chosen.length; i++) {
      life.firstPeek[i + 1] += life.firstPeek[i];
    }
    for (int i = 0; i < empties.size(); i++) {
      life.emptyStart.add(steps.start[empties.getInt(i)]);
      life.emptyEnd.add(steps.end[empties.getInt(i)]);
    }
    return life;
  }

  private boolean numberIfAdded(int step) {
    Action action = steps.roles.get(step).action();
    if (action != Action.ADD) {
      return action != Action.TAKE_ANY || !isRequired(step);
    }
    if (numbers[valueOf[step]] != NONE) {
      return false;
    }
    numbers[valueOf[step]] = count;
    adds[count++] = step;
    return true;
  }

  private void classify(int step) {
    StepRole role = steps.roles.get(step);
    Action action = role.action();
    int value = action == null || action == Action.TAKE_ANY ? NONE : numbers[valueOf[step]];
    valueOf[step] = value;
    if (role instanceof StepRole.Emptiness emptiness && isRequired(step)) {
      (emptiness.empty() ? empties : notEmpties).add(step);
    } else if (action == Action.TAKE_ANY) {
      pendingPolls.add(step);
    } else if (action == Action.TAKE || action == Action.PEEK) {
      if (isRequired(step)) {
        observe(step, value, action);
      } else if (action == Action.TAKE && value != NONE && takes[value] == NONE) {
        takes[value] = step;
      }
    }
  }

  private void observe(int step, int value, Action action) {
    if (value == NONE || (action == Action.TAKE && isSurelyTaken(value))) {
      impossible = impossible == NONE ? step : impossible;
      return;
    }
    observed.set(value);
    if (action == Action.TAKE) {
      takes[value] = step;
    } else {
      peeks.add(step);
    }
  }

  private boolean isRequired(int step) {
    return step != NONE && !steps.optional.get(step);
  }

  private static int[] unset(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }
}
