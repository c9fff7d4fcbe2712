package dev.lintrace.instrument.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WeakIdentityTableTest {
  private final WeakIdentityTable<WeakIdentityTable.Entry> table = new WeakIdentityTable<>(2);

  @Test
  void agreesWithAnIdentityMapWhileKeysDie() {
    Random random = new Random(1);
    Object[] keys = Stream.generate(() -> new String("equal")).limit(500).toArray();
    Map<Object, WeakIdentityTable.Entry> expected = new IdentityHashMap<>();
    for (int step = 0; step < 50_000; step++) {
      int index = random.nextInt(keys.length);
      Object key = keys[index];
      assertThat(table.get(key)).isSameAs(expected.get(key));
      if (expected.containsKey(key) && random.nextBoolean()) {
        expected.remove(key).clear();
        keys[index] = new String("equal");
      } else {
        WeakIdentityTable.Entry entry = new WeakIdentityTable.Entry(key);
        expected.putIfAbsent(key, entry);
        assertThat(table.add(key, entry)).isSameAs(expected.get(key));
      }
    }
  }

  @Test
  void tellsApartObjectsWithOneIdentityHash() {
    Map<Integer, Object> byHash = new HashMap<>();
    Object first = null;
    Object second = null;
    while (first == null) {
      second = new Object();
      first = byHash.put(System.identityHashCode(second), second);
    }

    WeakIdentityTable.Entry entry = add(first);

    assertThat(table.get(second)).isNull();
    assertThat(add(second)).isNotSameAs(entry);
    assertThat(table.get(first)).isSameAs(entry);
  }

  @Test
  void racingThreadsGetTheSameEntries() throws Exception {
    List<Object> keys = Stream.generate(Object::new).limit(50_000).toList();
    Callable<List<WeakIdentityTable.Entry>> addAll = () -> keys.stream().map(this::add).toList();
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try {
      for (Future<?> seen : threads.invokeAll(List.of(addAll, addAll, addAll))) {
        assertThat(seen.get()).isEqualTo(keys.stream().map(table::get).toList());
      }
    } finally {
      threads.shutdown();
    }
  }

  private WeakIdentityTable.Entry add(Object key) {
    return table.add(key, new WeakIdentityTable.Entry(key));
  }
}
