package dev.lintrace.agent.calls.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class EqualityTableTest {
  /** Only four hashes, so that a change may leave the hash as it was. */
  private static final class Key {
    int value;

    Key(int value) {
      this.value = value;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.value == value;
    }

    @Override
    public int hashCode() {
      return value & 3;
    }
  }

  private final Set<Long> distrusted = new HashSet<>();
  private final EqualityTable table =
      new EqualityTable(new AtomicLong()::incrementAndGet, distrusted::add);

  @Test
  void idsAgreeExactlyWhereValuesAreEqual() {
    Random random = new Random(1);
    Map<Integer, Long> ids = new HashMap<>();
    for (int i = 0; i < 5_000; i++) {
      int value = random.nextInt(100);
      long id = table.resolve(new Key(value), 1, true, random.nextBoolean()).id;
      assertThat(id).isEqualTo(ids.computeIfAbsent(value, unused -> id));
    }
    assertThat(ids.values()).doesNotHaveDuplicates();
    assertThat(distrusted).isEmpty();
  }

  @Test
  void trustedIdsPredictARealSetThoughKeysChange() {
    int trusted = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      Set<Long> unreliable = new HashSet<>();
      EqualityTable fresh = new EqualityTable(new AtomicLong()::incrementAndGet, unreliable::add);
      boolean predicted = predictsARealSet(fresh, new Random(seed));
      if (unreliable.isEmpty()) {
        assertThat(predicted).as("seed %d", seed).isTrue();
        trusted++;
      }
    }
    assertThat(trusted).isBetween(5_000, 19_000);
  }

  private static boolean predictsARealSet(EqualityTable table, Random random) {
    List<Key> keys = random.ints(5, 0, 8).mapToObj(Key::new).toList();
    Set<Key> real = new HashSet<>();
    Set<Long> ids = new HashSet<>();
    boolean predicted = true;
    for (int step = 0; step < 10; step++) {
      Key key = keys.get(random.nextInt(keys.size()));
      switch (random.nextInt(5)) {
        case 0 -> key.value = random.nextInt(8);
        case 1 -> predicted &= ids.remove(id(table, key, false)) == real.remove(key);
        case 2 -> predicted &= ids.contains(id(table, key, false)) == real.contains(key);
        default -> predicted &= ids.add(id(table, key, true)) == real.add(key);
      }
    }
    return predicted;
  }

  private static long id(EqualityTable table, Key key, boolean stored) {
    return table.resolve(key, 1, true, stored).id;
  }

  @Test
  void storedTwinThatChangesSpoilsItsGroup() {
    long id = table.resolve(new Key(0), 1, true, false).id;
    Key stored = new Key(0);
    table.resolve(stored, 1, true, true);

    stored.value = 4;
    table.resolve(new Key(1), 1, true, false);

    assertThat(distrusted).containsExactly(id);
  }

  @Test
  void givesNoIdOnceTheBudgetIsSpent() {
    for (int i = 0; i < EqualityTable.MAX_GROUPS_WITH_ONE_HASH; i++) {
      assertThat(table.resolve(new Key(4 * i), 1, false, false)).isNotNull();
    }

    assertThat(table.resolve(new Key(-4), 1, false, false)).isNull();
    assertThat(table.resolve(new Key(0), 1, false, false).id).isEqualTo(1);
  }
}
