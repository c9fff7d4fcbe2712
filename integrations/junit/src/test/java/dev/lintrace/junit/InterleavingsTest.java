package dev.lintrace.junit;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What is refused before any JVM starts. */
class InterleavingsTest {
  private final Interleavings<AtomicInteger> counter = Interleavings.of(AtomicInteger.class);
  private final List<Integer> allowed = List.of(0, 1);

  @Test
  void anInvariantThatCapturesTheTestIsRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> counter.invariant("small", one -> allowed.contains(one.get())))
        .withMessageContainingAll("\"small\"", getClass().getName(), "not serializable");
  }

  @Test
  void invariantsNeedNamesOfTheirOwn() {
    Interleavings<AtomicInteger> small = counter.invariant("small", one -> one.get() < 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> small.invariant("small", one -> one.get() < 3))
        .withMessageContaining("two invariants");
    assertThatIllegalArgumentException().isThrownBy(() -> small.invariant(" ", one -> true));
  }

  @Test
  void aMethodReferenceThatWouldBeReadBackAsAnotherIsRefused() {
    Interleavings.Invariant<AtomicInteger> ofCounter = Objects::nonNull;
    Interleavings.Invariant<String> ofText = Objects::nonNull;
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> {
              counter.invariant("there", ofCounter);
              Interleavings.of(String.class).invariant("there", ofText);
            })
        .withMessageContaining("write it as a lambda");
  }

  @Test
  void boundsArePositive() {
    assertThatIllegalArgumentException().isThrownBy(() -> counter.maxExecutions(0));
    assertThatIllegalArgumentException().isThrownBy(() -> counter.timeout(Duration.ZERO));
  }
}
