package dev.lintrace.checker.trace.recorded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.recorder.format.IdEquality;
import dev.lintrace.recorder.read.TraceValue;
import dev.lintrace.recorder.read.TraceVisitor;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectBucketsTest {
  @TempDir Path temporary;

  @ParameterizedTest
  @ValueSource(longs = {0, 50_000, Long.MAX_VALUE})
  void eachObjectGetsItsEventsBackInOrderFromOneBucket(long heapLimit) {
    Map<Object, List<Object>> expected = new HashMap<>();
    randomEvents(log(expected));

    Map<Object, List<Object>> replayed = new HashMap<>();
    try (BlockStore store = new BlockStore(heapLimit, temporary)) {
      ObjectBuckets buckets = new ObjectBuckets(store, Budget.unlimited());
      randomEvents(buckets);
      for (ObjectBuckets.Bucket bucket : buckets.finish()) {
        Map<Object, List<Object>> ofBucket = new HashMap<>();
        bucket.replay(log(ofBucket));
        replayed.putAll(ofBucket);
      }
    }

    assertThat(replayed).isEqualTo(expected);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aFailedSpillSaysWhatToDo() {
    try (BlockStore store = new BlockStore(0, temporary.resolve("missing"))) {
      assertThatThrownBy(() -> randomEvents(new ObjectBuckets(store, Budget.unlimited())))
          .isInstanceOf(Budget.Exhausted.class)
          .hasMessageContaining("java.io.tmpdir");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theSpillIsPrivateAndHasNoName() throws IOException {
    try (BlockStore store = new BlockStore(0, temporary)) {
      store.add(new byte[1], 1);

      assertThat(temporary).isEmptyDirectory();
      List<String> modes = new ArrayList<>();
      for (File descriptor : new File("/proc/self/fd").listFiles()) {
        try {
          if (Files.readSymbolicLink(descriptor.toPath()).startsWith(temporary.toRealPath())) {
            modes.add(
                PosixFilePermissions.toString(Files.getPosixFilePermissions(descriptor.toPath())));
          }
        } catch (NoSuchFileException closedMeanwhile) {
          continue;
        }
      }
      assertThat(modes).containsExactly("rw-------");
    }
  }

  @Test
  void loadingObeysTheBudget() {
    try (BlockStore store = new BlockStore(0, temporary)) {
      assertThatThrownBy(() -> randomEvents(new ObjectBuckets(store, Budget.of(Duration.ZERO))))
          .isInstanceOf(Budget.Exhausted.class)
          .hasMessageContaining("--timeout");
    }
  }

  /** Keeps each event, with all its arguments, under its object. */
  private static TraceVisitor log(Map<Object, List<Object>> events) {
    return (TraceVisitor)
        Proxy.newProxyInstance(
            TraceVisitor.class.getClassLoader(),
            new Class<?>[] {TraceVisitor.class},
            (proxy, method, args) ->
                events
                    .computeIfAbsent(args[1], object -> new ArrayList<>())
                    .add(List.of(method.getName(), Arrays.asList(args))));
  }

  private static void randomEvents(TraceVisitor to) {
    SplittableRandom random = new SplittableRandom(1);
    long[] objects = random.longs(12).toArray();
    for (int i = 0; i < 10_000; i++) {
      int thread = random.nextInt();
      long object = objects[random.nextInt(objects.length)];
      int id = random.nextInt();
      switch (random.nextInt(8)) {
        case 0 -> to.object(thread, object, id);
        case 1 -> to.constructed(thread, object, id, values(random));
        case 2 -> to.call(thread, object, i, id, random.nextInt(), values(random));
        case 3 -> to.returned(thread, object, i, value(random));
        case 4 -> to.returnedVoid(thread, object, i);
        case 5 -> to.threw(thread, object, i, id);
        case 6 -> to.callback(thread, object, values(random), value(random));
        default -> to.callbackThrew(thread, object, values(random), id);
      }
    }
  }

  private static List<Object> values(SplittableRandom random) {
    return random.ints(random.nextInt(4)).mapToObj(i -> value(random)).toList();
  }

  private static Object value(SplittableRandom random) {
    long bits = random.nextLong() >> random.nextInt(64);
    return switch (random.nextInt(14)) {
      case 0 -> null;
      case 1 -> bits < 0;
      case 2 -> (int) bits;
      case 3 -> bits;
      case 4 -> (short) bits;
      case 5 -> (byte) bits;
      case 6 -> (char) bits;
      case 7 -> Float.intBitsToFloat((int) bits);
      case 8 -> Double.longBitsToDouble(bits);
      case 9 -> ("k" + (char) bits).repeat(random.nextInt(100) == 0 ? 20_000 : random.nextInt(3));
      case 10 -> new TraceValue.EnumRef((int) bits);
      case 11 -> new TraceValue.OpaqueRef(bits, 3, IdEquality.values()[random.nextInt(3)]);
      case 12 -> new TraceValue.Snapshot(values(random), bits < 0);
      default -> values(random);
    };
  }
}
