package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.budget.Budget;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.objects.ObjectOpenCustomHashSet;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The states that lead to no witness, kept in full. A state is the head of each chain, and the
 * values in memory that do not follow from those.
 */
final class FailedPrefixes {
  private static final int BYTES_AROUND_A_STATE = 48;

  private final IntArrayList contested = new IntArrayList();
  private final Set<int[]> states = new ObjectOpenCustomHashSet<>(0, new ByContent());

  /** Lets most new states be recognized without a look at the memory. */
  private final IntOpenHashSet hashesOfHeads = new IntOpenHashSet(0);

  private final long mostBytes;
  private long bytes;

  FailedPrefixes(ExecutionIndex accesses, long mostBytes) {
    this.mostBytes = mostBytes;
    for (int location = 0; location < accesses.starts.length; location++) {
      int writers = accesses.writes.endRun(location) - accesses.writes.firstRun(location);
      if (writers > 1 || accesses.starts[location].length > 1) {
        contested.add(location);
      }
    }
  }

  boolean contains(WitnessPrefix prefix) {
    return hashesOfHeads.contains(hash(prefix.heads())) && states.contains(stateOf(prefix));
  }

  void add(WitnessPrefix prefix) {
    int[] state = stateOf(prefix);
    bytes += BYTES_AROUND_A_STATE + (long) Integer.BYTES * state.length;
    if (bytes > mostBytes) {
      throw new Budget.Exhausted(Budget.OUT_OF_MEMORY);
    }
    hashesOfHeads.add(hash(prefix.heads()));
    states.add(state);
  }

  private int[] stateOf(WitnessPrefix prefix) {
    int chains = prefix.heads().length;
    int[] state = Arrays.copyOf(prefix.heads(), chains + contested.size());
    for (int at = 0; at < contested.size(); at++) {
      state[chains + at] = prefix.usefulValue(contested.getInt(at));
    }
    return state;
  }

  private static int hash(int[] numbers) {
    int hash = 0;
    for (int number : numbers) {
      hash = HashCommon.mix(hash + number);
    }
    return hash;
  }

  /** {@link Arrays#hashCode} gives neighbouring states the same hash too often. */
  private static final class ByContent implements Hash.Strategy<int[]> {
    @Override
    public int hashCode(int[] state) {
      return hash(state);
    }

    @Override
    public boolean equals(int @Nullable [] one, int @Nullable [] other) {
      return Arrays.equals(one, other);
    }
  }
}
