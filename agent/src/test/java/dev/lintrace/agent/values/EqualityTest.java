package dev.lintrace.agent.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.Vector;
import org.junit.jupiter.api.Test;

class EqualityTest {
  private record Name(String text, int number) {}

  private record Holder(List<String> texts) {}

  @Test
  void tellsHowAClassCanBeCompared() {
    assertThat(Equality.of(Object.class)).isEqualTo(Equality.IDENTITY);
    assertThat(Equality.of(int[].class)).isEqualTo(Equality.IDENTITY);
    assertThat(Equality.of(Name.class)).isEqualTo(Equality.IMMUTABLE);
    assertThat(Equality.of(UUID.class)).isEqualTo(Equality.IMMUTABLE);
    assertThat(Equality.of(Holder.class)).isEqualTo(Equality.MUTABLE);
    assertThat(Equality.of(ArrayList.class)).isEqualTo(Equality.MUTABLE);
    assertThat(Equality.of(Vector.class)).isEqualTo(Equality.UNSAFE);
    assertThat(Equality.of(Collections.synchronizedList(new ArrayList<>()).getClass()))
        .isEqualTo(Equality.UNSAFE);
  }
}
