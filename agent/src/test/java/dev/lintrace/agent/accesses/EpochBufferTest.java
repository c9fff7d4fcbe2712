package dev.lintrace.agent.accesses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpochBufferTest {
  /** A small letter is a read that saw that value, and a capital is a write. */
  @ParameterizedTest
  @CsvSource({
    "aaaaaaab, aab",
    "Wababababababc, Wababc",
    "abcabcabcabcab, abcabcab",
    "aaaWaaa, aaWaa",
    "aWaWaWaW, aWaWaWaW",
    "WWWW, WWWW",
    "abacabadab, abacabadab"
  })
  void aSpinLoopLeavesTwoRounds(String steps, String kept) {
    EpochBuffer epoch = new EpochBuffer(null);
    for (char letter : steps.toCharArray()) {
      PendingAccess access = new PendingAccess(null, 1, this, null, 0, TypeCode.NONE);
      access.step = Character.isUpperCase(letter) ? StepCode.WRITE : StepCode.READ;
      access.read = letter;
      epoch.add(access);
    }

    StringBuilder drained = new StringBuilder();
    for (PendingAccess access : epoch.drain()) {
      drained.append((char) access.read);
    }
    assertThat(drained).hasToString(kept);
    assertThat(epoch.drain()).isEmpty();
  }
}
