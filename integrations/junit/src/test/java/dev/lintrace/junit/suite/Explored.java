package dev.lintrace.junit.suite;

import dev.lintrace.junit.Interleavings;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Explorations that fail, each in its own way. */
class Explored {
  private final Interleavings<AtomicInteger> twoIncrements =
      Interleavings.of(AtomicInteger.class).client("incrementAndGet() || incrementAndGet()");

  @Test
  void overflows() {
    int most = Integer.parseInt("1");
    twoIncrements
        .invariant(
            "small",
            counter -> {
              if (counter.get() > most) {
                throw new IOException("it holds " + counter.get());
              }
              return true;
            })
        .explore();
  }

  @Test
  void cutShort() {
    twoIncrements.maxExecutions(1).explore();
  }
}
