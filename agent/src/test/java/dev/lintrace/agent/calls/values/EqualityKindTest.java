package dev.lintrace.agent.calls.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.Vector;
import org.junit.jupiter.api.Test;

class EqualityKindTest {
  private record Name(String text, int number) {}

  private record Holder(List<String> texts) {}

  @Test
  void tellsHowAClassCanBeCompared() {
    assertThat(EqualityKind.of(Object.class)).isEqualTo(EqualityKind.IDENTITY);
    assertThat(EqualityKind.of(int[].class)).isEqualTo(EqualityKind.IDENTITY);
    assertThat(EqualityKind.of(Name.class)).isEqualTo(EqualityKind.IMMUTABLE);
    assertThat(EqualityKind.of(UUID.class)).isEqualTo(EqualityKind.IMMUTABLE);
    assertThat(EqualityKind.of(Holder.class)).isEqualTo(EqualityKind.MUTABLE);
    assertThat(EqualityKind.of(ArrayList.class)).isEqualTo(EqualityKind.MUTABLE);
    assertThat(EqualityKind.of(Vector.class)).isEqualTo(EqualityKind.UNSAFE);
    assertThat(EqualityKind.of(Collections.synchronizedList(new ArrayList<>()).getClass()))
        .isEqualTo(EqualityKind.UNSAFE);
  }
}
