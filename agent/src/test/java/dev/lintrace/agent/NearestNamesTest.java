package dev.lintrace.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestNamesTest {
  private static final List<String> LOADED =
      List.of("com.acme.Main", "com.acme.Ring", "com.acme.Pool$Slot", "org.other.Rings", "a.Bag");

  @ParameterizedTest
  @CsvSource({
    "Ring, com.acme.Ring",
    "org.other.Ring, com.acme.Ring",
    "com.acme.rnig, com.acme.Ring",
    "com.acme.Pool.Slot, com.acme.Pool$Slot",
    "org.othr.*, org.other.Rings"
  })
  void likeliestNameComesFirst(String pattern, String meant) {
    assertThat(NearestNames.to(pattern, LOADED)).startsWith(meant);
  }
}
