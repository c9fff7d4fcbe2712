package dev.lintrace.checker.analysis.linearizability.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SlotSetTest {
  private static final int[] SLOTS = {0, 1, 63, 64, 65, 127, 128, 300};

  @Test
  void agreesWithBitSetAcrossWords() {
    Random random = new Random(1);
    SlotSet[] bits = {SlotSet.NONE, SlotSet.NONE};
    BitSet[] plain = {new BitSet(), new BitSet()};
    for (int step = 0; step < 5_000; step++) {
      int side = random.nextInt(2);
      int slot = SLOTS[random.nextInt(SLOTS.length)];
      bits[side] = bits[side].flip(slot);
      plain[side].flip(slot);
      BitSet union = (BitSet) plain[0].clone();
      union.or(plain[1]);

      assertThat(bits[side].has(slot)).isEqualTo(plain[side].get(slot));
      assertThat(bits[0].equals(bits[1])).isEqualTo(plain[0].equals(plain[1]));
      assertThat(bits[0].isSubsetOf(bits[1])).isEqualTo(union.equals(plain[1]));
      assertThat(bits[0].union(bits[1])).isEqualTo(of(union)).hasSameHashCodeAs(of(union));
    }
  }

  private static SlotSet of(BitSet plain) {
    SlotSet bits = SlotSet.NONE;
    for (int slot : plain.stream().toArray()) {
      bits = bits.flip(slot);
    }
    return bits;
  }
}
