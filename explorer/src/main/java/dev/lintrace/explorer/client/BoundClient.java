package dev.lintrace.explorer.client;

import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.scheduler.controller.ClientScript;
import dev.lintrace.scheduler.schedule.Execution;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A client that is bound to a class. It keeps what the setup did in the latest execution. */
public final class BoundClient {
  private final Client client;
  private final BoundCall constructor;
  private final List<Step> setup = new ArrayList<>();
  private final List<List<Step>> threads = new ArrayList<>();
  private @Nullable Object object;
  private @Nullable Throwable constructorFailure;

  /** Every call must fit the class. A constructor is chosen if the setup names none. */
  public BoundClient(ExploredClass target, Client written) throws BadInputException {
    client = new Client(ConstructorSelector.complete(target, written.setup()), written.threads());
    try {
      ClientCall creation = new ClientCall(ClientCall.NEW, List.of());
      for (ClientCall call : client.setup()) {
        if (call.constructs()) {
          creation = call;
        } else {
          setup.add(new Step(target.bind(call)));
        }
      }
      constructor = target.bind(creation);
      for (List<ClientCall> calls : client.threads()) {
        List<Step> thread = new ArrayList<>();
        for (ClientCall call : calls) {
          thread.add(new Step(target.bind(call)));
        }
        threads.add(thread);
      }
    } catch (ExploredClass.Mismatch e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  public Client client() {
    return client;
  }

  public BoundCall constructor() {
    return constructor;
  }

  /** Without the constructor. */
  public List<BoundCall> setup() {
    return setup.stream().map(step -> step.binding).toList();
  }

  public BoundCall call(int thread, int index) {
    return threads.get(thread).get(index).binding;
  }

  public ClientScript script(List<Predicate<Object>> invariants) {
    return new ClientScript(
        constructor.member(),
        this::create,
        List.copyOf(setup),
        threads.stream().map(List::<ClientScript.Call>copyOf).toList(),
        invariants);
  }

  /** How a call of a thread ended. */
  public Outcome outcome(Execution.Call call) {
    return call.ended()
        ? outcome(call(call.thread(), call.index()), call.result(), call.thrown())
        : Outcome.PENDING;
  }

  /** How a call of the setup ended in the latest execution. */
  public Outcome setupOutcome(int index) {
    Step step = setup.get(index);
    return outcome(step.binding, step.result, step.thrown);
  }

  public boolean isConstructed() {
    return constructorFailure == null;
  }

  /** Refuses a client whose object could not be made in the latest execution. */
  public void requireConstructed() throws BadInputException {
    if (constructorFailure != null) {
      Throwable cause =
          constructorFailure instanceof ExceptionInInitializerError
              ? Objects.requireNonNullElse(constructorFailure.getCause(), constructorFailure)
              : constructorFailure;
      throw new BadInputException(
          "--class %s: %s threw %s; --setup may begin with new(...) and other arguments"
              .formatted(
                  constructor.member().getName(),
                  constructor,
                  cause.toString().lines().findFirst().orElse("")));
    }
  }

  private static Outcome outcome(
      BoundCall call, @Nullable Object result, @Nullable Throwable thrown) {
    if (thrown != null) {
      return new Outcome.Threw(thrown.getClass().getName());
    }
    return call.resultType() == void.class ? Outcome.DONE : new Outcome.Returned(result);
  }

  private Object create() throws Throwable {
    Object made;
    try {
      made = constructor.invoke(null);
    } catch (Exception | LinkageError | AssertionError e) {
      constructorFailure = e;
      throw e;
    }
    object = made;
    return Objects.requireNonNull(made);
  }

  private final class Step implements ClientScript.Call {
    private final BoundCall binding;
    private @Nullable Object result;
    private @Nullable Throwable thrown;

    Step(BoundCall binding) {
      this.binding = binding;
    }

    @Override
    public Method method() {
      return (Method) binding.member();
    }

    @Override
    public @Nullable Object invoke(Object target) throws Throwable {
      thrown = null;
      try {
        return binding.invoke(target);
      } catch (Throwable e) {
        thrown = e;
        throw e;
      }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The very object, not one equal to it.
    public @Nullable Object freeze(@Nullable Object returned) {
      result =
          returned != null && returned == object
              ? ResultValues.receiver(returned)
              : ResultValues.of(returned);
      return result;
    }
  }
}
