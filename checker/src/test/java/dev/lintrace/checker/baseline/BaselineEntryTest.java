package dev.lintrace.checker.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BaselineEntryTest {
  @Test
  void wildcardsMatchAsARegularExpressionDoes() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      String pattern = word(random, "ab*");
      String text = word(random, "ab");
      assertThat(new BaselineEntry(1, pattern).matches(text))
          .as("%s on %s", pattern, text)
          .isEqualTo(text.matches(pattern.replace("*", ".*")));
    }
  }

  private static String word(Random random, String letters) {
    StringBuilder word = new StringBuilder();
    random
        .ints(random.nextInt(6), 0, letters.length())
        .forEach(i -> word.append(letters.charAt(i)));
    return word.toString();
  }
}
