package dev.lintrace.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.explorer.strategy.Reduction;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class RecordCodecTest {
  private record Sample(int number, SortedSet<String> names, SortedMap<String, Long> counts) {}

  @Test
  void everyKindOfValueComesBackEqual() throws Exception {
    List<Object> values =
        Arrays.asList(
            null,
            true,
            (byte) 1,
            (short) 2,
            3,
            4L,
            -0.0f,
            Double.NaN,
            BigInteger.TEN.pow(30),
            new BigDecimal("1.50"),
            "half a pair: \uD800",
            "long".repeat(20_000),
            Reduction.LAZY,
            Duration.ofMillis(1500),
            Path.of("a", "b"),
            Set.of("x"),
            new Sample(1, new TreeSet<>(Set.of("b", "a")), new TreeMap<>(Map.of("a", 1L))));

    assertThat(RecordCodec.decode(RecordCodec.encode(values))).isEqualTo(values);
  }

  @Test
  void requestsAndResultsHoldOnlyWhatCanBeCopied() {
    Set<Class<?>> types = new HashSet<>();
    collect(ExplorationRequest.class, types);
    collect(CheckResult.class, types);
    types.removeIf(type -> type.isRecord() || type.isEnum() || type.isPrimitive());

    assertThat(types)
        .isSubsetOf(
            Object.class,
            String.class,
            Integer.class,
            Long.class,
            Boolean.class,
            byte[].class,
            Duration.class,
            Path.class,
            List.class,
            Set.class,
            SortedSet.class,
            SortedMap.class);
  }

  private static void collect(Type type, Set<Class<?>> types) {
    if (type instanceof ParameterizedType applied) {
      collect(applied.getRawType(), types);
      Arrays.stream(applied.getActualTypeArguments()).forEach(one -> collect(one, types));
    } else if (type instanceof Class<?> raw && types.add(raw) && raw.isRecord()) {
      for (RecordComponent component : raw.getRecordComponents()) {
        collect(component.getGenericType(), types);
      }
    }
  }
}
