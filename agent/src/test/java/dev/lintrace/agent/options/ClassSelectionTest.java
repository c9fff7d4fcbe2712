package dev.lintrace.agent.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ClassSelectionTest {
  @Test
  void patternsAgreeWithRegularExpressions() {
    Random random = new Random(1);
    int matches = 0;
    for (int i = 0; i < 20_000; i++) {
      String pattern = word(random, "ab.**?");
      String name = word(random, "ab.");
      boolean expected =
          name.matches(pattern.replace(".", "\\.").replace("?", ".").replace("*", ".*"));
      assertThat(new ClassPattern(pattern).matches(name))
          .as("%s on %s", pattern, name)
          .isEqualTo(expected);
      matches += expected ? 1 : 0;
    }
    assertThat(matches).isBetween(1_000, 19_000);
  }

  @Test
  void onlyAnExactNameTakesInSubtypes() throws BadOptionException {
    assertThat(selection("trace=a.Base").traces("b.Sub", List.of("a.Base"))).isTrue();
    assertThat(selection("trace=a.*").traces("b.Sub", List.of("a.Base"))).isFalse();
    assertThat(selection("trace=a.Base,exclude=b.*").traces("b.Sub", List.of("a.Base"))).isFalse();
  }

  @Test
  void onlyWhatTheAgentStandsOnIsOffLimits() throws BadOptionException {
    ClassSelection everything = selection("trace=*");

    assertThat(List.of("dev.lintrace.samples.Ring", "dev.lintrace.e2e.Ring", "java.util.HashMap"))
        .allMatch(everything::matches);
    assertThat(List.of("java.lang.ThreadLocal", "java.lintrace.Hook", "jdk.internal.misc.Unsafe"))
        .noneMatch(everything::matches);
  }

  private static ClassSelection selection(String text) throws BadOptionException {
    AgentOptions options = AgentOptions.parse(text);
    return options.selection();
  }

  private static String word(Random random, String letters) {
    StringBuilder word = new StringBuilder();
    for (int length = random.nextInt(7); length > 0; length--) {
      word.append(letters.charAt(random.nextInt(letters.length())));
    }
    return word.toString();
  }
}
