package dev.lintrace.checker.trace.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultsTest {
  @Test
  void onlyAnEntryIsShownAsOne() {
    List<Object> pair = Arrays.asList(4, null);
    assertThat(Results.show("lastEntry", new Contents(List.of(pair), false))).isEqualTo("4=null");
    assertThat(Results.show("lastEntry", pair)).isEqualTo("4=null");
    assertThat(Results.show("lastEntry", null)).isEqualTo("null");
    assertThat(Results.show("scan", pair)).isEqualTo("[4, null]");
  }
}
