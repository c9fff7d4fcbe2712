package dev.lintrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeConverterTest {
  @ParameterizedTest
  @CsvSource({"500ms, PT0.5S", "60s, PT1M", "1.5m, PT90S", "2h, PT2H", "7, PT7S"})
  void readsEachUnit(String text, Duration time) {
    assertThat(new TimeConverter().convert(text)).isEqualTo(time);
  }

  @Test
  void anEndlessTimeStillFitsInNanoseconds() {
    assertThat(new TimeConverter().convert("9".repeat(400) + "h").toNanos())
        .isGreaterThan(Duration.ofDays(3650).toNanos());
  }
}
