package dev.lintrace.explorer.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Schedule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScheduleTextTest {
  private static final ScheduleText EXAMPLE =
      new ScheduleText(
          "add(1); remove(1) || add(1)", "add(0)", new Schedule(List.of(0, 0, 0, 1, 0, 0), false));

  @Test
  void isShortAndShowsTheTurns() {
    assertThat(EXAMPLE.toString()).startsWith("1.a3ba2.").hasSizeLessThan(60);
  }

  @Test
  void anyClientAndScheduleComeBackFromAWordThatNoShellChanges() {
    Random random = new Random(0);
    List<String> calls = List.of("", "pop()", "put(\"a b\", 'é$`\\n😀') || get([1, null]); size");
    for (int i = 0; i < 500; i++) {
      List<Integer> threads = new ArrayList<>();
      for (int turns = random.nextInt(8); turns > 0; turns--) {
        int thread = random.nextInt(SchedulableProgram.MAX_THREADS);
        threads.addAll(Collections.nCopies(1 + random.nextInt(120), thread));
      }
      ScheduleText text =
          new ScheduleText(
              calls.get(random.nextInt(3)),
              calls.get(random.nextInt(3)),
              new Schedule(threads, random.nextBoolean()));

      assertThat(text.toString()).matches("[0-9][A-Za-z0-9._-]+");
      assertThat(ScheduleText.parse(text.toString())).isEqualTo(text);
    }
  }

  @Test
  void aSlipNeverGivesAnotherSchedule() {
    String text = EXAMPLE.toString();
    for (int at = 0; at < text.length(); at++) {
      assertRefusedOrHarmless(text.substring(0, at));
      for (String typed : List.of("", "a", "7", "Z", ".", "-", " ", "9999999999")) {
        assertRefusedOrHarmless(text.substring(0, at) + typed + text.substring(at + 1));
      }
    }
  }

  @Test
  void saysWhatIsWrong() {
    assertRefused("add(1)", "this is no schedule");
    assertRefused("2" + EXAMPLE.toString().substring(1), "another version");
    assertRefused(EXAMPLE.toString().replace("a3", "a4"), "garbled or cut off");
  }

  private static void assertRefused(String text, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ScheduleText.parse(text))
        .withMessageContaining(words);
  }

  /** The last character has bits to spare. */
  private static void assertRefusedOrHarmless(String text) {
    try {
      assertThat(ScheduleText.parse(text)).isEqualTo(EXAMPLE);
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).contains("schedule").hasLineCount(1);
    }
  }
}
