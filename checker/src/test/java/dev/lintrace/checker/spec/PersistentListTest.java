package dev.lintrace.checker.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PersistentListTest {
  @Test
  void behavesAsAListWhateverItsShape() {
    Random random = new Random(1);
    List<Integer> list = new ArrayList<>();
    PersistentList<Integer> sequence = PersistentList.empty();
    for (int step = 0; step < 3000; step++) {
      List<Integer> listBefore = List.copyOf(list);
      PersistentList<Integer> before = sequence;
      int value = random.nextInt(3);
      int index = random.nextInt(list.size() + 1);
      if (index == list.size() || random.nextInt(list.size() + 1) < 20) {
        list.add(index, value);
        sequence = sequence.insert(index, value);
      } else if (random.nextBoolean()) {
        list.set(index, value);
        sequence = sequence.set(index, value);
      } else {
        list.remove(index);
        sequence = sequence.remove(index);
      }

      assertThat(sequence.toList()).isEqualTo(list);
      assertThat(sequence)
          .isEqualTo(PersistentList.of(list))
          .hasSameHashCodeAs(PersistentList.of(list));
      assertThat(sequence.equals(before)).isEqualTo(list.equals(listBefore));
    }
  }

  @Test
  void tellsApartElementsWhoseHashesCollide() {
    assertThat(PersistentList.of(List.of("x", "Aa", "y")))
        .isNotEqualTo(PersistentList.of(List.of("x", "BB", "y")));
  }
}
