package dev.lintrace.checker.trace.recorded;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExternalSorterTest {
  @Test
  void agreesWithAStableSortInMemory(@TempDir Path folder) {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      List<List<Long>> expected = new ArrayList<>();
      try (BlockStore store = new BlockStore(random.nextInt(20_000), folder)) {
        ExternalSorter sorter = new ExternalSorter(store, 2, 1 << random.nextInt(12));
        int stamps = 1 << random.nextInt(16);
        for (int left = round * round; left > 0; left--) {
          long[] row = {random.nextInt(stamps), random.nextLong()};
          expected.add(List.of(row[0], row[1]));
          sorter.add(row);
        }
        sorter.finish();

        List<List<Long>> sorted = new ArrayList<>();
        sorter.forEach(row -> sorted.add(List.of(row[0], row[1])));

        expected.sort(Comparator.comparing(row -> row.get(0)));
        assertThat(sorted).isEqualTo(expected);
      }
    }
  }
}
