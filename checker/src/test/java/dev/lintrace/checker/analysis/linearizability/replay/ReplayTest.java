package dev.lintrace.checker.analysis.linearizability.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.check.SelfModelCheck;
import dev.lintrace.checker.analysis.linearizability.check.UserModelCheck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization;
import dev.lintrace.checker.api.Specification;
import dev.lintrace.checker.api.Verdict;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.oracle.BruteForce;
import dev.lintrace.checker.oracle.DataType;
import dev.lintrace.checker.oracle.RandomHistory;
import dev.lintrace.checker.oracle.Request;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final Method SHIFT = new Method("shift", "(" + OBJECT + ")" + OBJECT);

  /** Gives back what was put in two calls earlier. */
  static final class Delay {
    private static int shared;
    private final ArrayDeque<Object> line = new ArrayDeque<>();

    Object shift(Object value) {
      line.add(value);
      return line.size() > 2 ? line.poll() : null;
    }

    Object misbehave(Object how) throws InterruptedException {
      switch ((String) how) {
        case "exit" -> System.exit(1);
        case "wait" -> new CountDownLatch(1).await();
        case "static" -> shared = 1;
        case "clock" -> line.add(System.nanoTime());
        default -> {
          while (line.isEmpty()) {
            line.clear();
          }
        }
      }
      return how.equals("static") ? shared : 0;
    }
  }

  private static final class DelayType implements DataType, Specification<List<Object>> {
    @Override
    public String model() {
      return "self";
    }

    @Override
    public Function<Request, Request.Reply> fresh() {
      Delay delay = new Delay();
      return request -> Request.Reply.of(delay.shift(request.arg(0)));
    }

    @Override
    public Request request(Random random, IntSupplier added, IntSupplier known) {
      int id = added.getAsInt();
      Object element = new OpaqueValue(id, "Job", OpaqueValue.Equality.EXACT);
      return new Request(SHIFT, List.of(id % 2 == 0 ? id * 100 : element));
    }

    @Override
    public List<Object> initial(List<Object> args) {
      return List.of();
    }

    @Override
    public Effect<List<Object>> apply(List<Object> line, String method, List<Object> args) {
      List<Object> next = new ArrayList<>(line);
      next.addAll(args);
      return new Effect<>(next, next.size() > 2 ? next.remove(0) : null);
    }
  }

  @Test
  void selfAndAUsersModelAgreeWithBruteForce() {
    DelayType type = new DelayType();
    Function<List<Operation>, ObjectDecision.Verdict> self = newCheck();
    int illegal = 0;
    for (int seed = 0; seed < 1_000; seed++) {
      Random random = new Random(seed);
      List<Operation> calls = RandomHistory.mixed(random, 0.2).of(type, random);
      boolean legal = BruteForce.linearizable(type, calls);
      illegal += legal ? 0 : 1;
      ObjectDecision.Verdict verdict = self.apply(calls);
      assertThat(verdict).as("seed %d", seed).isNotInstanceOf(ObjectDecision.Undecided.class);
      assertThat(verdict instanceof ObjectDecision.Holds).as("seed %d", seed).isEqualTo(legal);

      var history = new dev.lintrace.checker.api.History();
      for (Operation call : calls) {
        // A history that is built in code holds no opaque values.
        List<String> args = call.args().stream().map(Object::toString).toList();
        if (call.outcome() instanceof Outcome.Returned result) {
          String value = result.value() == null ? null : result.value().toString();
          history.add(call.thread(), call.start(), call.end(), "shift", args, value);
        } else {
          history.addPending(call.thread(), call.start(), "shift", args);
        }
      }
      var checked = history.check(type, Duration.ofMinutes(1));
      assertThat(checked.verdict())
          .as("seed %d: %s", seed, checked)
          .isEqualTo(legal ? Verdict.OK : Verdict.VIOLATION);
    }
    assertThat(illegal).isGreaterThan(50);
  }

  @Test
  void selfAndAUsersModelGiveAWalkEvenIfAStateCannotBeShown() {
    record Count(int calls) {
      @Override
      public String toString() {
        return "ratio " + 2 / (calls - 1);
      }
    }
    List<Operation> calls = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Outcome nothing = new Outcome.Returned(null);
      long start = i == 0 ? 0 : 2 * i - 1;
      calls.add(new Operation(i, SHIFT, List.of(i), nothing, start, 2L * i + 1, null, List.of()));
    }
    UserModel.Source<Count> source =
        new UserModel.Source<>(
            args -> new Count(0),
            (count, method, args) ->
                new UserModel.Effect<>(new Count(count.calls + 1), count.calls < 2 ? null : 0));
    History history = History.of(calls);
    ObjectDecision users =
        new UserModelCheck<>(source, new CheckSettings("count", false, method -> false))
            .decide(new ObjectHistory("", null, ObjectOrigin.EMPTY, history), Budget.unlimited());

    assertThat(walk(users.verdict()).order())
        .extracting(PartialLinearization.LinearizedCall::state)
        .containsExactly("something that the model cannot show", "ratio 2");
    assertThat(walk(newCheck().apply(calls)).order())
        .extracting(PartialLinearization.LinearizedCall::call)
        .containsExactly(0, 1);
  }

  private static PartialLinearization walk(ObjectDecision.Verdict verdict) {
    return ((ObjectDecision.Violated) verdict).counterexample().linearization();
  }

  @Test
  void whatCannotBeRepeatedIsUnknown() {
    assertThat(reasonFor("exit")).contains("ends the JVM");
    assertThat(reasonFor("wait")).contains("waits for another thread");
    assertThat(reasonFor("spin")).contains("waits for another thread");
    assertThat(reasonFor("static")).contains("static field", "shared");
    assertThat(reasonFor("clock")).contains("the clock");
    assertThat(reasonFor(new OpaqueValue(1, "Job", OpaqueValue.Equality.EXACT)))
        .contains("looks into");
  }

  @Test
  void aWrongResultBeforeAnyOverlapBlamesTheReplayAndAfterOneTheClass() {
    List<Operation> race = List.of(shift(1, 2, 5, null), shift(2, 3, 6, null));
    List<Operation> early = new ArrayList<>(race);
    early.add(shift(1, 0, 1, 7));
    List<Operation> late = new ArrayList<>(race);
    late.add(shift(1, 8, 9, 7));
    assertThat(newCheck().apply(early)).isInstanceOf(ObjectDecision.ModelMismatch.class);
    assertThat(newCheck().apply(late)).isInstanceOf(ObjectDecision.Violated.class);
  }

  private static Operation shift(int thread, long start, long end, Integer result) {
    Outcome outcome = new Outcome.Returned(result);
    return new Operation(thread, SHIFT, List.of(thread), outcome, start, end, null, List.of());
  }

  private static String reasonFor(Object how) {
    Method method = new Method("misbehave", SHIFT.descriptor());
    Outcome result = new Outcome.Returned(7);
    Operation call = new Operation(1, method, List.of(how), result, 0, 1, null, List.of());
    return ((ObjectDecision.Undecided) newCheck().apply(List.of(call))).reason();
  }

  private static Function<List<Operation>, ObjectDecision.Verdict> newCheck() {
    TracedClass type = new TracedClass(Delay.class.getName(), Set.of());
    URL[] classPath = {Delay.class.getProtectionDomain().getCodeSource().getLocation()};
    SelfModelCheck check =
        new SelfModelCheck(type, new CheckSettings("self", false, m -> false), classPath);
    ObjectOrigin made = new ObjectOrigin.Constructed(new Method("<init>", "()V"), List.of());
    return calls ->
        check
            .decide(new ObjectHistory("", type, made, History.of(calls)), Budget.unlimited())
            .verdict();
  }
}
