package dev.lintrace.recorder.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RingHeadTest {
  /** A writer takes the short way, and the reader of a killed JVM's rings the general one. */
  @Test
  void aShortFrameGivesTheSameHeadEitherWay() {
    Random random = new Random(1);
    byte[] bytes = new byte[RingHead.MAX_SHORT_LENGTH + RingHead.SLACK];
    for (int round = 0; round < 100; round++) {
      for (int length = FrameKinds.BODY_OFFSET; length <= RingHead.MAX_SHORT_LENGTH; length++) {
        random.nextBytes(bytes);
        long head = random.nextLong();
        long first = RingHead.word(bytes, 0);
        long second = RingHead.word(bytes, Long.BYTES);

        assertThat(RingHead.afterShort(head, first, second, length))
            .isEqualTo(RingHead.after(head, bytes, 0, length));
      }
    }
  }
}
