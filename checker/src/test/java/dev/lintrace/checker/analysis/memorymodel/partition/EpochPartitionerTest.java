package dev.lintrace.checker.analysis.memorymodel.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.analysis.memorymodel.search.ConsistencyCheck;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.FencedEpoch;
import dev.lintrace.checker.trace.event.LocationUsage;
import dev.lintrace.checker.trace.event.MemoryExecution;
import dev.lintrace.checker.trace.event.MemoryLocation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EpochPartitionerTest {
  private static final int SEEDS = Integer.getInteger("lintrace.seeds", 2_000);
  private static final int ROUNDS = 500;

  /** Enough for a few rounds, and far from enough for all. */
  private static final int FEW = 40;

  private static final int TURN = 0;
  private static final int OTHER = 1;

  private final List<FencedEpoch> epochs = new ArrayList<>();

  @Test
  void thePartitionsAreAllowedExactlyIfTheWholeRunIs() {
    int[] allowed = new int[MemoryModel.values().length];
    int withLastValues = 0;
    int withVersions = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomEpochs run = new RandomEpochs(seed);
      List<EpochPartition> partitions = split(run.epochs, slot -> run.fresh[slot], Long.MAX_VALUE);
      MemoryExecution whole = whole(run);
      int index = 0;
      for (MemoryModel model : MemoryModel.values()) {
        boolean expected = allows(whole, model);
        assertThat(partitions.stream().allMatch(partition -> allows(partition.execution(), model)))
            .as("seed %d under %s", seed, model)
            .isEqualTo(expected);
        allowed[index++] += expected ? 1 : 0;
      }
      withLastValues += partitions.stream().anyMatch(EpochPartitionerTest::hasLastValue) ? 1 : 0;
      withVersions += partitions.stream().anyMatch(EpochPartitionerTest::hasALocationTwice) ? 1 : 0;
    }
    assertThat(allowed[0]).isBetween(SEEDS / 4, allowed[1] - 1);
    assertThat(allowed[2]).isBetween(allowed[1], SEEDS * 4 / 5);
    assertThat(withLastValues).isGreaterThan(SEEDS / 20);
    assertThat(withVersions).isPositive();
  }

  @Test
  void racingLastWritesThatNothingCanReadDoNotChainTheRounds() {
    for (int round = 0; round < ROUNDS; round++) {
      epoch(0, 4 * round, 4 * round + 2, write(TURN, 0), read(TURN, 1));
      epoch(1, 4 * round + 1, 4 * round + 3, write(TURN, 1), read(TURN, 1));
    }
    assertThat(smallAllowedPartitions()).hasSize(ROUNDS);
  }

  @Test
  void roundsOnLocationsOfTheirOwnAreLetGoThoughTheThreadsNeverPauseTogether() {
    int constant = ROUNDS;
    for (int round = 0; round < ROUNDS; round++) {
      epoch(0, 4 * round, 4 * round + 3, read(constant, 7), write(round, 0), read(round, 1));
      epoch(1, 4 * round + 2, 4 * round + 5, read(constant, 7), write(round, 1));
    }
    assertThat(smallAllowedPartitions()).hasSize(ROUNDS);
  }

  @Test
  void readersThatOverlapOneAnotherForEverDoNotKeepAWriteOpen() {
    epoch(2, -1, 1, write(OTHER, 7));
    for (int round = 0; round < ROUNDS; round++) {
      epoch(0, 4 * round, 4 * round + 3, read(OTHER, 7));
      epoch(1, 4 * round + 2, 4 * round + 5, read(OTHER, 7));
    }
    assertThat(smallAllowedPartitions()).hasSize(2 * ROUNDS);
  }

  @Test
  void compareAndSetsThatKeepFailingDoNotChain() {
    for (int round = 0; round < ROUNDS; round++) {
      epoch(0, 2 * round, 2 * round + 1, RandomEpochs.event(EventKind.FAILED_CAS, at(TURN), 0, 0));
    }
    assertThat(smallAllowedPartitions()).hasSize(ROUNDS);
  }

  @Test
  void aLaterReadIsTheLastValueOfTheRoundThatRaced() {
    epoch(0, 1, 3, write(TURN, 1), write(OTHER, 2));
    epoch(1, 2, 4, write(OTHER, 1), write(TURN, 2));
    epoch(2, 5, 6, read(TURN, 1), read(OTHER, 1));

    EpochPartition round = split(epochs, slot -> true, FEW).get(0);

    assertThat(round.execution().threads()).isEqualTo(2);
    assertThat(round.until).isEqualTo(6);
    assertThat(allows(round.execution(), MemoryModel.TSO)).isFalse();
    assertThat(allows(round.execution(), MemoryModel.PSO)).isTrue();
  }

  @Test
  void aGroupThatOutgrowsItsRoomEndsTheSplitting() {
    for (int round = 0; round < ROUNDS; round++) {
      epoch(0, 4 * round, 4 * round + 3, write(TURN, 0));
      epoch(1, 4 * round + 2, 4 * round + 5, write(TURN, 1));
    }
    assertThatThrownBy(this::smallAllowedPartitions).isInstanceOf(Budget.Exhausted.class);
  }

  private List<EpochPartition> smallAllowedPartitions() {
    List<EpochPartition> partitions = split(epochs, slot -> false, FEW);
    assertThat(partitions).allMatch(partition -> allows(partition.execution(), MemoryModel.SC));
    return partitions;
  }

  private static List<EpochPartition> split(
      List<FencedEpoch> epochs, IntPredicate fresh, long mostHeld) {
    Map<MemoryLocation, Long> lastReads = new HashMap<>();
    Map<MemoryLocation, Long> lastUses = new HashMap<>();
    for (FencedEpoch epoch : epochs) {
      for (EpochEvent next : epoch.events()) {
        if (next.location() != null) {
          lastUses.put(next.location(), epoch.begin());
        }
        if (next.kind().reads()) {
          lastReads.put(next.location(), epoch.begin());
        }
      }
    }
    List<EpochPartition> partitions = new ArrayList<>();
    EpochPartitioner partitioner = new EpochPartitioner(mostHeld, null, partitions::add);
    lastUses.forEach(
        (at, last) -> {
          long lastRead = lastReads.getOrDefault(at, Long.MIN_VALUE);
          partitioner.declare(
              new LocationUsage(at, 0, fresh.test(at.slot()), false, lastRead, last));
        });
    epochs.forEach(partitioner::addLowered);
    partitioner.finish();
    return partitions;
  }

  private static MemoryExecution whole(RandomEpochs run) {
    MemoryExecution whole = new MemoryExecution();
    for (int slot = 0; slot < run.fresh.length; slot++) {
      if (run.fresh[slot]) {
        whole.initial(slot, 0);
      }
    }
    for (FencedEpoch epoch : run.epochs) {
      int thread = epoch.thread();
      whole.syncPoint(thread, epoch.begin());
      for (EpochEvent next : epoch.events()) {
        switch (next.kind()) {
          case READ -> whole.read(thread, next.location().slot(), next.value());
          case FAILED_CAS ->
              whole.add(thread, EventKind.FAILED_CAS, next.location().slot(), next.value(), 0);
          case WRITE -> whole.write(thread, next.location().slot(), next.written());
          case UPDATE -> whole.update(thread, next.location().slot(), next.value(), next.written());
          case STORE_FENCE ->
              whole.add(thread, EventKind.STORE_FENCE, MemoryExecution.NOWHERE, 0, 0);
          default -> whole.fence(thread);
        }
      }
      whole.syncPoint(thread, epoch.end());
    }
    return whole;
  }

  private static boolean allows(MemoryExecution execution, MemoryModel model) {
    return new ConsistencyCheck(execution, model, Budget.unlimited().meter()).holds();
  }

  private static boolean hasLastValue(EpochPartition partition) {
    return locations(partition)
        .anyMatch(location -> partition.execution().last(location).isPresent());
  }

  private static boolean hasALocationTwice(EpochPartition partition) {
    return locations(partition).mapToObj(partition.usages::get).distinct().count()
        < locations(partition).count();
  }

  private static IntStream locations(EpochPartition partition) {
    return IntStream.range(0, partition.execution().locations());
  }

  private void epoch(int thread, int begin, int end, EpochEvent... instructions) {
    epochs.add(new FencedEpoch(thread, begin, end, List.of(instructions), 0, 0));
  }

  private static EpochEvent read(int slot, long value) {
    return RandomEpochs.event(EventKind.READ, at(slot), value, 0);
  }

  private static EpochEvent write(int slot, long value) {
    return RandomEpochs.event(EventKind.WRITE, at(slot), value, value);
  }

  private static MemoryLocation at(int slot) {
    return new MemoryLocation(1, slot);
  }
}
