package dev.lintrace.explorer.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.explorer.strategy.ToyInstruction.Kind;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReductionsTest {
  /** Multiplies the number of random programs. */
  private static final int SCALE = Integer.getInteger("lintrace.scale", 1);

  private static final int BUDGET = 4000;
  private static final Set<Reduction> FUSING = EnumSet.complementOf(EnumSet.of(Reduction.NONE));
  private static final Set<Reduction> DYNAMIC = EnumSet.of(Reduction.EAGER, Reduction.LAZY);

  @ParameterizedTest
  @CsvSource({"2, 1, 4, true, 60", "2, 2, 2, true, 20", "3, 1, 2, true, 10", "4, 1, 1, false, 4"})
  void everyReductionSeesWhatEnumerationSees(
      int threads, int calls, int ops, boolean everyStep, int programs) {
    int compared = 0;
    for (int seed = 0; compared < programs * SCALE; seed++) {
      ToyProgram toy = RandomToys.toy(seed, threads, calls, ops);
      Optional<Observations> expected = AllInterleavings.enumerate(toy, everyStep, BUDGET);
      if (expected.isPresent()) {
        assertAllSee(expected.get(), toy, EnumSet.allOf(Reduction.class));
        compared++;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 3, 5, 50", "3, 1, 5, 100", "3, 2, 2, 15", "4, 1, 2, 15"})
  void sourceSetsSeeWhatSafeSeesInLargerPrograms(int threads, int calls, int ops, int programs) {
    int deadlocking = 0;
    int trapped = 0;
    for (int seed = 0; seed < programs * SCALE; seed++) {
      ToyProgram toy = RandomToys.toy(seed, threads, calls, ops);
      trapped += explore(toy, Reduction.SAFE).complete() ? 0 : 1;
      deadlocking += toy.seen.deadlocks().isEmpty() ? 0 : 1;
      assertAllSee(toy.seen, toy, DYNAMIC);
    }
    assertThat(deadlocking).isBetween(1, programs * SCALE - 1);
    assertThat(trapped).isBetween(1, programs * SCALE - 1);
  }

  @Test
  void runsThatEndAtABrokenInvariantHideNothing() {
    for (int seed = 0; seed < 150 * SCALE; seed++) {
      ToyProgram toy = RandomToys.toy(seed, 3, 1, 3);
      toy.invariant = state -> state.cell(0) <= state.cell(1);
      AllInterleavings.enumerate(toy, false, BUDGET)
          .ifPresent(all -> assertAllSee(all, toy, FUSING));
    }
  }

  @Test
  void threadsThatShareNothingAreHardlyInterleaved() {
    ToyProgram toy = ToyProgram.of(privateWork(0), privateWork(1), privateWork(2));

    SearchCoverage none = explore(toy, Reduction.NONE);
    SearchCoverage safe = explore(toy, Reduction.SAFE);

    assertThat(safe.states()).isLessThan(none.states() / 4);
    for (Reduction reduction : DYNAMIC) {
      SearchCoverage coverage = explore(toy, reduction);
      assertThat(coverage.states()).isLessThan(safe.states() / 2);
      assertThat(coverage.executions()).isLessThan(safe.executions() / 10);
    }
  }

  private static ToyInstruction[] privateWork(int cell) {
    return IntStream.range(0, 12)
        .mapToObj(i -> ToyInstruction.of(i % 2 == 0 ? Kind.WRITE : Kind.LOCAL, cell))
        .toArray(ToyInstruction[]::new);
  }

  private static void assertAllSee(
      Observations expected, ToyProgram toy, Set<Reduction> reductions) {
    boolean trapped = AllInterleavings.canBeTrapped(toy);
    for (Reduction reduction : reductions) {
      SearchCoverage coverage = explore(toy, reduction);
      assertThat(toy.seen).as("%s on %s", reduction, toy.code).isEqualTo(expected);
      assertThat(coverage.complete()).as("%s on %s", reduction, toy.code).isEqualTo(!trapped);
    }
  }

  private static SearchCoverage explore(ToyProgram toy, Reduction reduction) {
    toy.seen = new Observations();
    return ExhaustiveSearch.explore(toy, reduction, SearchLimits.none(), execution -> true);
  }
}
