package dev.lintrace.checker.trace.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MapEntryResultsTest {
  @Test
  void onlyAnEntryIsShownAsOne() {
    List<Object> pair = Arrays.asList(4, null);
    assertThat(MapEntryResults.show("lastEntry", new CollectionContents(List.of(pair), false)))
        .isEqualTo("4=null");
    assertThat(MapEntryResults.show("lastEntry", pair)).isEqualTo("4=null");
    assertThat(MapEntryResults.show("lastEntry", null)).isEqualTo("null");
    assertThat(MapEntryResults.show("scan", pair)).isEqualTo("[4, null]");
  }
}
