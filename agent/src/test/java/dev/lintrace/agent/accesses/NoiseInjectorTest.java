package dev.lintrace.agent.accesses;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NoiseInjectorTest {
  @Test
  void seedFixesTheDraw() {
    assertThat(draws(0.5, 1)).isEqualTo(draws(0.5, 1)).isNotEqualTo(draws(0.5, 2));
  }

  @Test
  void noiseIsTheChanceOfAShortDelay() {
    assertThat(draws(0, 1)).containsOnly(0L);
    assertThat(draws(1, 1)).allMatch(nanos -> nanos >= 1_000 && nanos < 16_000);
    assertThat(draws(0.1, 1)).filteredOn(nanos -> nanos > 0).hasSizeBetween(900, 1_100);
  }

  @Test
  void oneThreadIsDelayedAtATimeAndALoneOneSeldom() {
    NoiseInjector noise = new NoiseInjector(1, 1);
    NoiseInjector.Draws first = noise.forThread();
    NoiseInjector.Draws second = noise.forThread();
    long now = System.nanoTime();

    assertThat(first.claim(now, 10)).isTrue();
    assertThat(second.claim(now + 9, 10)).isFalse();
    assertThat(LongStream.range(10, 3_210).filter(i -> second.claim(now + i, 1)).count())
        .isEqualTo(32 + 99);
    assertThat(first.claim(now + 4_000, 1)).isTrue();
    assertThat(second.claim(now + 4_001, 1)).isTrue();
  }

  private static List<Long> draws(double chance, long seed) {
    NoiseInjector.Draws draws = new NoiseInjector(chance, seed).forThread();
    return LongStream.generate(draws::nextNanos).limit(10_000).boxed().toList();
  }
}
