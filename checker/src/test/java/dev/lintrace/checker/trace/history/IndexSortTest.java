package dev.lintrace.checker.trace.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IndexSortTest {
  @Test
  void agreesWithAStableSortOnKeysOfEveryWidth() {
    for (int seed = 0; seed < 128; seed++) {
      Random random = new Random(seed);
      long[] keys = new long[random.nextInt(1500)];
      int drift = seed / 64;
      for (int i = 0; i < keys.length; i++) {
        keys[i] = (random.nextLong() >> (seed % 64)) + (long) drift * i;
      }
      int[] expected =
          IntStream.range(0, keys.length)
              .boxed()
              .sorted(Comparator.comparingLong(i -> keys[i]))
              .mapToInt(i -> i)
              .toArray();
      assertThat(IndexSort.order(keys)).as("seed %d", seed).isEqualTo(expected);
    }
  }
}
