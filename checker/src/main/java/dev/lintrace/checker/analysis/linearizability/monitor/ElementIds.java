package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.spec.StepRole;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The elements that steps name, counted from 0 in the order in which they first appear. */
final class ElementIds {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Means nothing for a step that names no element. */
  final int[] ofStep;

  final int count;

  private ElementIds(int[] ofStep, int count) {
    this.ofStep = ofStep;
    this.count = count;
  }

  /** The contents come first. Null if they hold an element twice. */
  static @Nullable ElementIds of(List<@Nullable Object> contents, List<StepRole> roles) {
    Object2IntOpenHashMap<@Nullable Object> seen = new Object2IntOpenHashMap<>(roles.size() / 2);
    seen.defaultReturnValue(-1);
    for (Object element : contents) {
      if (seen.put(element, seen.size()) >= 0) {
        return null;
      }
    }
    int[] ofStep = new int[roles.size()];
    for (int step = 0; step < ofStep.length; step++) {
      int known = seen.putIfAbsent(roles.get(step).element(), seen.size());
      ofStep[step] = known < 0 ? seen.size() - 1 : known;
    }
    return new ElementIds(ofStep, seen.size());
  }

  /** Its table holds only ints, and never grows, unlike a map from longs. */
  static ElementIds of(long[] numbers) {
    int[] ofStep = new int[numbers.length];
    int[] table = new int[numbers.length + numbers.length / 4 + 1];
    int count = 0;
    for (int step = 0; step < numbers.length; step++) {
      int first = first(numbers, step, table);
      ofStep[step] = first == step ? count++ : ofStep[first];
    }
    return new ElementIds(ofStep, count);
  }

  /** The table holds steps plus one, by open addressing. */
  private static int first(long[] numbers, int step, int[] table) {
    long number = numbers[step];
    long hash = number * GOLDEN_RATIO;
    hash = (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO;
    int slot = (int) (((hash >>> Integer.SIZE) * table.length) >>> Integer.SIZE);
    while (table[slot] != 0) {
      if (numbers[table[slot] - 1] == number) {
        return table[slot] - 1;
      }
      slot = slot + 1 == table.length ? 0 : slot + 1;
    }
    table[slot] = step + 1;
    return step;
  }
}
