package dev.lintrace.checker.trace.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.HistoryReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import dev.lintrace.checker.trace.historyfile.HistoryReads;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever a trace can hold reads back as it was. */
class HistoryExportTest {
  private static final List<String> NAMES =
      List.of("read", "write", "cas", "get", "put", "poll", "offer", "txn", "release", "a$b");
  private static final List<Object> VALUES =
      Arrays.asList(
          null,
          true,
          false,
          3,
          3L,
          1L << 40,
          (short) 3,
          (byte) 3,
          '3',
          "3",
          "\"\\\n\uD800",
          3.0,
          0.1,
          0.1f,
          -0.0,
          1e300,
          Double.NaN,
          Arrays.asList(1L, null),
          List.of(1, List.of(2)),
          new OpaqueValue(7, "a.B", OpaqueValue.Equality.IDENTITY_ONLY),
          new EnumConstant("a.E", "X", 2),
          new CollectionContents(List.of(List.of(1L, 'x')), true));

  @TempDir Path folder;

  private record Recorded(LoadedObject object, List<String> unknownReasons)
      implements HistoryReader, ObjectBatch {
    @Override
    public InputDiagnostics read(Path input, Budget budget, Consumer<List<ObjectBatch>> traces) {
      traces.accept(List.of(this));
      return new InputDiagnostics(true, unknownReasons, List.of());
    }

    @Override
    public long calls() {
      return object.calls();
    }

    @Override
    public void forEach(Consumer<LoadedObject> objects) {
      objects.accept(object);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JSONL", "EDN"})
  void callsAndTheirOrderSurvive(ExportFormat format) throws Exception {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      History history = History.of(IntStream.range(0, 8).mapToObj(i -> call(i, random)).toList());
      ObjectOrigin origin =
          new ObjectOrigin.Constructed(new Method("<init>", "(I)V"), values(random));
      ObjectHistory objectHistory =
          new ObjectHistory("#1", new TracedClass("a.Q", Set.of("b")), origin, history);

      ObjectHistory back = HistoryReads.subjects(export(objectHistory, List.of(), format)).get(0);

      assertThat(back.type()).isEqualTo(objectHistory.type());
      assertThat(back.origin()).isEqualTo(origin);
      List<Operation> calls = new ArrayList<>(back.history());
      calls.sort(Comparator.comparingInt(call -> call.site().line()));
      assertThat(calls.stream().map(HistoryExportTest::timeless))
          .isEqualTo(history.stream().map(HistoryExportTest::timeless).toList());
      assertThat(precedence(calls)).isEqualTo(precedence(history));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JSONL", "EDN"})
  void aTraceWithAGapStaysUnknown(ExportFormat format) throws Exception {
    ObjectHistory nothing = new ObjectHistory("#1", null, ObjectOrigin.EMPTY, new History());
    InputResult result =
        HistoryReads.check(export(nothing, List.of("events were lost"), format), null, null);
    assertThat(result.unknownReasons()).extracting("reason").containsExactly("events were lost");
  }

  private Path export(ObjectHistory objectHistory, List<String> unknownReasons, ExportFormat format)
      throws Exception {
    LoadedObject object =
        new LoadedObject(objectHistory, objectHistory.history().size(), null, thread -> null);
    Path file = folder.resolve("exported");
    try (Writer out = Files.newBufferedWriter(file)) {
      HistoryExport.write(folder, new Recorded(object, unknownReasons), format, out);
    }
    return file;
  }

  private static Operation call(int index, Random random) {
    Outcome returned = new Outcome.Returned(VALUES.get(random.nextInt(VALUES.size())));
    Outcome outcome =
        List.of(returned, returned, Outcome.DONE, Outcome.PENDING, new Outcome.Threw("a.X"))
            .get(random.nextInt(5));
    long start = random.nextInt(10);
    return new Operation(
        random.nextInt(3),
        new Method(NAMES.get(random.nextInt(NAMES.size())), "()V"),
        values(random),
        outcome,
        start,
        outcome instanceof Outcome.Pending ? Operation.NEVER : start + random.nextInt(4),
        new Site("a.Main", "run", "Main.java", index + 1),
        random.nextBoolean() ? List.of() : List.of(new CallbackRun(values(random), returned)));
  }

  private static List<Object> values(Random random) {
    return random.ints(random.nextInt(3), 0, VALUES.size()).mapToObj(VALUES::get).toList();
  }

  private static List<Object> timeless(Operation call) {
    return List.of(
        call.thread(), call.method(), call.args(), call.outcome(), call.site(), call.callbacks());
  }

  private static List<Boolean> precedence(List<Operation> calls) {
    return calls.stream().flatMap(a -> calls.stream().map(b -> a.end() < b.start())).toList();
  }
}
