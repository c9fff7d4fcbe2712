package dev.lintrace.checker.analysis.linearizability.streaming;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.check.InMemoryCheck;
import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Undecided;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask;
import dev.lintrace.checker.analysis.linearizability.subhistory.CheckTask.ModelSource;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.oracle.BruteForce;
import dev.lintrace.checker.oracle.DataType;
import dev.lintrace.checker.oracle.JdkType;
import dev.lintrace.checker.oracle.RandomHistory;
import dev.lintrace.checker.oracle.Request;
import dev.lintrace.checker.spec.InitialStates;
import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.SegmentedHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the streaming check against the one in memory, and against brute force. */
class StreamingCheckTest {
  private static final int SEEDS = Integer.getInteger("lintrace.seeds", 600);
  private static final Set<String> ON_ALL_KEYS =
      Set.of("size", "isEmpty", "clear", "putAll", "addAll");
  private static final CheckSettings MAP = new CheckSettings("map", false, method -> false);

  /** Segments of so many length. If it claims more calls than any heap holds, it cannot load. */
  private record Cut(List<Operation> all, int length, long calls) implements SegmentedHistory {
    @Override
    public int count() {
      return 2 + (int) all.stream().mapToLong(Operation::start).max().orElse(0) / length;
    }

    @Override
    public List<Operation> get(int index) {
      return all.stream().filter(call -> call.start() / length == index).toList();
    }

    @Override
    public History whole() {
      assertThat(calls).isEqualTo(all.size());
      return History.of(all);
    }
  }

  static List<JdkType> types() {
    return JdkType.ALL.stream().filter(t -> Set.of("map", "set").contains(t.model())).toList();
  }

  @ParameterizedTest
  @MethodSource("types")
  void givesTheVerdictOfBruteForce(DataType type) {
    CheckSettings settings = new CheckSettings(type.model(), true, method -> false);
    int violations = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<Operation> calls = RandomHistory.mixed(random, 0.4).of(type, random);
      ObjectDecision.Verdict verdict = streamed(calls, 1 + random.nextInt(6), settings).verdict();
      if (BruteForce.linearizable(type, calls)) {
        assertThat(verdict).as("seed %d: %s", seed, calls).isInstanceOf(Holds.class);
      } else if (calls.stream().noneMatch(type::isCheckedInPart)) {
        assertThat(verdict).as("seed %d: %s", seed, calls).isInstanceOf(Violated.class);
        List<Operation> shrunk = ((Violated) verdict).counterexample().operations();
        assertThat(calls).containsAll(shrunk);
        assertThat(BruteForce.linearizable(type, shrunk)).as("seed %d shrunk", seed).isFalse();
        violations++;
      }
    }
    assertThat(violations).isGreaterThan(SEEDS / 50);
  }

  @ParameterizedTest
  @MethodSource("types")
  void agreesWithTheCheckInMemory(DataType type) {
    Map<Class<?>, Integer> verdicts = new HashMap<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      boolean onKeys = seed % 2 == 0;
      DataType used = onKeys ? onKeysOnly(type) : type;
      List<Operation> calls =
          new RandomHistory(10 + random.nextInt(50), true, random.nextInt(3) * 0.02, 0.1)
              .of(used, random);
      // With a step on all keys, the check in memory forgets more at an ignored call.
      String ignored = onKeys && random.nextBoolean() ? calls.get(0).name() : "";
      CheckSettings settings =
          new CheckSettings(
              random.nextBoolean() ? type.model() : null,
              random.nextBoolean(),
              method -> method.name().equals(ignored));
      ObjectHistory object =
          new ObjectHistory(
              "object",
              new TracedClass("a.Keyed", Set.of()),
              random.nextBoolean() ? ObjectOrigin.EMPTY : ObjectOrigin.UNKNOWN,
              new Cut(calls, 1 + random.nextInt(20), calls.size()),
              null);
      Model<?> model = Models.named(type.model(), ModelContext.of(object, settings.strict()));
      verdicts.merge(compare(object, model, settings, seed), 1, Integer::sum);
    }
    assertThat(verdicts).containsKeys(Holds.class, Violated.class, Undecided.class);
  }

  @Test
  void findsTheWriteLongBeforeAWrongRead() {
    List<Operation> calls = new ArrayList<>(List.of(put(0, 0, 1, 7, null)));
    for (int i = 1; i < 300; i++) {
      calls.add(put(2 * i, 2 * i + 1, 2, i, i == 1 ? null : i - 1));
    }
    calls.add(Operation.of(0, "get", List.of(1), new Outcome.Returned(8), 600, 601));

    Violated verdict = (Violated) streamed(calls, 10, MAP).verdict();

    assertThat(verdict.counterexample().operations()).containsExactly(calls.get(0), calls.get(300));
  }

  @Test
  void aHistoryThatIsTooWideIsLoadedIfItFitsAndElseUnknown() {
    List<Operation> calls =
        IntStream.range(0, 70).mapToObj(i -> put(i, 100 + i, 1, i, i == 0 ? null : i - 1)).toList();
    ObjectHistory fitting =
        new ObjectHistory("object", null, ObjectOrigin.EMPTY, new Cut(calls, 9, 70), null);

    assertThat(new ObjectCheck(MAP).decide(fitting, Budget.unlimited()).verdict())
        .isInstanceOf(Holds.class);
    assertThat(((Undecided) streamed(calls, 9, MAP).verdict()).reason())
        .contains("too many calls overlap", "-Xmx");
  }

  @Test
  void tooManyKeysEndAPass() {
    Model<?> map = Models.named("map", new ModelContext(null, false));
    assertThat(obstacleOfTenKeys(map, true, 10)).isNull();
    assertThat(obstacleOfTenKeys(map, true, 9)).isEqualTo(StreamingPass.Obstacle.MANY_KEYS);
    assertThat(obstacleOfTenKeys(map, false, 9)).isEqualTo(StreamingPass.Obstacle.MANY_KEYS);
  }

  private static <S> StreamingPass.Obstacle obstacleOfTenKeys(
      Model<S> map, boolean byKey, int mostKeys) {
    StreamingPass<S> pass =
        new StreamingPass<>(map.empty(), Budget.unlimited().meter(), 9, byKey, mostKeys);
    for (int key = 0; key < 10; key++) {
      Operation call = put(key, key, key, 1, null);
      pass.begin(new TimedStep<>(key, map.semantics(call).steps().get(0), key, key, false));
    }
    pass.advanceTo(Operation.NEVER);
    return pass.obstacle();
  }

  private static <S> Class<?> compare(
      ObjectHistory object, Model<S> model, CheckSettings settings, int seed) {
    S initial = InitialStates.state(model, object.type(), object.origin());
    ModelSource source = settings.model() == null ? ModelSource.GUESSED : ModelSource.NAMED;
    CheckTask<S> task =
        new CheckTask<>(object, "keyed", model, source, settings.ignored(), Budget.unlimited());
    ObjectDecision expected = new InMemoryCheck<>(task).decide(initial);
    ObjectDecision actual = new StreamingCheck<>(task).decide(initial);
    if (actual != null) {
      assertThat(actual.verdict()).as("seed %d", seed).hasSameClassAs(expected.verdict());
      if (!(expected.verdict() instanceof Violated)) {
        assertThat(actual.verdict()).as("seed %d", seed).isEqualTo(expected.verdict());
      }
      assertThat(List.of(actual.checked(), actual.overlapping(), actual.leftOut()))
          .as("seed %d", seed)
          .isEqualTo(List.of(expected.checked(), expected.overlapping(), expected.leftOut()));
    }
    return actual == null ? Void.class : actual.verdict().getClass();
  }

  private static ObjectDecision streamed(
      List<Operation> calls, int length, CheckSettings settings) {
    SegmentedHistory huge = new Cut(calls, length, Long.MAX_VALUE);
    return new ObjectCheck(settings)
        .decide(
            new ObjectHistory("object", null, ObjectOrigin.EMPTY, huge, null), Budget.unlimited());
  }

  private static Operation put(long start, long end, int key, int value, Integer old) {
    return Operation.of(start, "put", List.of(key, value), new Outcome.Returned(old), start, end);
  }

  private static DataType onKeysOnly(DataType type) {
    return new DataType() {
      @Override
      public String model() {
        return type.model();
      }

      @Override
      public Function<Request, Request.Reply> fresh() {
        return type.fresh();
      }

      @Override
      public Request request(Random random, IntSupplier added, IntSupplier known) {
        Request request = type.request(random, added, known);
        return ON_ALL_KEYS.contains(request.name()) ? request(random, added, known) : request;
      }

      @Override
      public boolean mayStayPending(Request request) {
        return type.mayStayPending(request);
      }
    };
  }
}
