package dev.lintrace.checker.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private static final Duration TIME = Duration.ofMinutes(1);

  private static final class Tickets implements Specification<Long> {
    @Override
    public Long initial(List<Object> args) {
      return 0L;
    }

    @Override
    public Effect<Long> apply(Long issued, String method, List<Object> args) {
      if (!method.equals("next")) {
        throw new IllegalArgumentException(method);
      }
      return new Effect<>(issued + 1, issued);
    }
  }

  @Test
  void aModelOfOnesOwnGivesEachVerdict() {
    History history = new History().add(1, 0, 5, "next", List.of(), 1);
    assertThat(history.check(new Tickets(), TIME).explanation()).contains("next() returned 1");
    history.addPending(2, 1, "next", List.of());
    assertThat(history.check(new Tickets(), TIME).verdict()).isEqualTo(Verdict.OK);
    history.add(1, 6, 7, "reset", List.of(), null);
    assertThat(history.check(new Tickets(), TIME).toString()).contains("UNKNOWN", "reset");
  }

  @Test
  void aBuiltInModelIsFoundByName() {
    History history =
        new History().add(1, 0, 1, "offer", List.of(3), true).add(2, 2, 3, "poll", List.of(), null);
    assertThat(history.check("queue", TIME).verdict()).isEqualTo(Verdict.VIOLATION);
  }
}
