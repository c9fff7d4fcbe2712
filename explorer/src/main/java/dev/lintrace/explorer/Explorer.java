package dev.lintrace.explorer;

import dev.lintrace.checker.ClassRules;
import dev.lintrace.checker.analysis.source.Sources;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.Progress;
import dev.lintrace.checker.result.Exploration;
import dev.lintrace.checker.result.Result;
import dev.lintrace.checker.result.baseline.Baseline;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.explorer.client.Client;
import dev.lintrace.explorer.client.ClientParser;
import dev.lintrace.explorer.client.Generator;
import dev.lintrace.explorer.client.Scenario;
import dev.lintrace.explorer.client.Target;
import dev.lintrace.explorer.client.WrittenCall;
import dev.lintrace.explorer.judge.Hearing;
import dev.lintrace.explorer.judge.Invariants;
import dev.lintrace.explorer.judge.Ledger;
import dev.lintrace.explorer.judge.Standard;
import dev.lintrace.explorer.machine.Machine;
import dev.lintrace.explorer.repair.ScheduleText;
import dev.lintrace.explorer.request.Request;
import dev.lintrace.explorer.schedule.Doubt;
import dev.lintrace.explorer.schedule.Execution;
import dev.lintrace.explorer.schedule.Program;
import dev.lintrace.explorer.search.Coverage;
import dev.lintrace.explorer.search.Limits;
import dev.lintrace.explorer.search.Reduction;
import dev.lintrace.explorer.search.Replay;
import dev.lintrace.explorer.search.Search;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One exploration, from its request to its result. It runs in a JVM that weaves the classes. */
public final class Explorer {
  private final Request request;
  private final long began;
  private final Budget budget;
  private final Reduction reduction;
  private final Target target;
  private final ClassRules rules;
  private final List<Predicate<Object>> invariants;
  private final Ledger ledger;
  private final Machine machine;
  private final List<String> notes = new ArrayList<>();
  private List<List<List<Outcome>>> outcomes = List.of();
  private long clients;
  private long executions;
  private long states;
  private boolean complete = true;

  private Explorer(Request request, ClassLoader loader) throws BadInputException {
    this.request = request;
    budget = Budget.of(request.check().timeout(), new Progress());
    began = System.nanoTime();
    reduction = reduction(request.scope().reduction());
    target = Target.load(request.className(), loader);
    rules = new ClassRules(request.check(), target.traced());
    invariants = Invariants.read(request.invariants(), loader);
    ledger = new Ledger(rules.type().name());
    rules.warnings().forEach(ledger::warn);
    machine = new Machine();
  }

  /** The loader holds the user's classes, woven, and is this thread's context loader. */
  public static Result explore(Request request, ClassLoader loader) throws BadInputException {
    return new Explorer(request, loader).explore();
  }

  private Result explore() throws BadInputException {
    List<List<WrittenCall>> setups = new ArrayList<>();
    for (String text : request.clients().setups()) {
      setups.add(ClientParser.setup(target, "--setup", text));
    }
    List<List<List<WrittenCall>>> given = new ArrayList<>();
    for (String text : request.clients().given()) {
      given.add(ClientParser.threads(target, "--client", text));
    }
    String schedule = request.scope().replay();
    if (schedule != null) {
      replay(schedule, given, setups);
    } else if (given.isEmpty()) {
      exploreGenerated(setups);
    } else {
      exploreGiven(given, setups.isEmpty() ? List.of(List.of()) : setups);
    }
    String method = schedule == null ? reduction.toString() : Exploration.REPLAY;
    return new Result(
        List.of(ledger.result(complete)),
        new Exploration(method, clients, executions, states, complete, outcomes).noting(notes));
  }

  private void exploreGiven(List<List<List<WrittenCall>>> given, List<List<WrittenCall>> setups)
      throws BadInputException {
    if (!request.clients().oneThread().isEmpty()) {
      ledger.warn("--one-thread bears only on generated clients");
    }
    if (given.stream().allMatch(threads -> threads.size() == 1)) {
      ledger.warn("the client has one thread, so no race can show; separate threads with ||");
    }
    for (List<WrittenCall> setup : setups) {
      for (List<List<WrittenCall>> threads : given) {
        if (!mayGoOn()) {
          return;
        }
        search(new Client(setup, threads), false);
      }
    }
  }

  private void exploreGenerated(List<List<WrittenCall>> setups) throws BadInputException {
    Baseline baseline = new Baseline(request.check().baseline());
    Generator generator =
        new Generator(target, rules, machine, setups, request.clients().oneThread());
    notes.addAll(generator.notes());
    for (Client client = generator.next(); client != null && mayGoOn(); client = generator.next()) {
      if (!search(client, generator.mayWait()).found().stream().allMatch(baseline::accepts)) {
        notes.add("The search ended with the first client that failed.");
        return;
      }
    }
    if (clients == 0 && complete) {
      ledger.doubt(
          "no generated client has two threads and writes to the object; give one with --client");
    }
  }

  private Hearing search(Client client, boolean mayWait) throws BadInputException {
    Scenario scenario = new Scenario(target, client);
    Program program = machine.load(scenario.script(invariants));
    Hearing hearing = hearing(scenario, program, mayWait);
    Limits limits = limits(request.scope().maxExecutions() - executions);
    Coverage coverage =
        Search.explore(
            program,
            reduction,
            limits,
            execution -> {
              hearing.hear(execution);
              return scenario.isConstructed();
            });
    scenario.requireConstructed();
    executions += coverage.executions();
    states += coverage.states();
    Doubt gap = coverage.gap();
    if (gap != null) {
      complete = false;
      // The search knows only what was left of the limits for this client.
      if (mayGoOn()) {
        ledger.doubt(gap.toString());
      }
    }
    conclude(hearing);
    return hearing;
  }

  private void replay(
      String text, List<List<List<WrittenCall>>> given, List<List<WrittenCall>> setups)
      throws BadInputException {
    ScheduleText schedule;
    try {
      schedule = ScheduleText.parse(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--replay: " + e.getMessage(), e);
    }
    Client client =
        new Client(
            ClientParser.setup(target, "--replay: its setup", schedule.setup()),
            ClientParser.threads(target, "--replay: its client", schedule.client()));
    if (!given.isEmpty() && !given.contains(client.threads())) {
      throw new BadInputException(
          "--replay: the schedule is for the client '" + client.text() + "'; leave out --client");
    }
    boolean isOwnSetup = setups.isEmpty();
    for (List<WrittenCall> setup : setups) {
      isOwnSetup |=
          new Scenario(target, new Client(setup, client.threads())).client().equals(client);
    }
    if (!isOwnSetup) {
      throw new BadInputException(
          "--replay: the schedule is for the setup '"
              + client.setupText()
              + "'; leave out --setup");
    }
    Scenario scenario = new Scenario(target, client);
    Program program = machine.load(scenario.script(invariants));
    Replay replay = new Replay(schedule.steps(), false);
    Execution execution = program.run(replay);
    scenario.requireConstructed();
    executions = 1;
    Hearing hearing = hearing(scenario, program, false);
    Optional<String> misfit = replay.misfit();
    if (misfit.isPresent()) {
      complete = false;
      ledger.doubt(misfit.get() + "; it holds only for the same bytecode on the same JDK");
    } else {
      hearing.hear(execution);
    }
    conclude(hearing);
  }

  private Hearing hearing(Scenario scenario, Program program, boolean mayWait) {
    List<String> names = request.invariants().stream().map(Request.Invariant::name).toList();
    Program bare = invariants.isEmpty() ? program : machine.load(scenario.script(List.of()));
    Standard standard = new Standard(rules, names, mayWait, budget);
    Limits limits = limits(request.scope().maxExecutions());
    return new Hearing(scenario, program, bare, standard, limits, ledger);
  }

  private void conclude(Hearing hearing) {
    clients++;
    outcomes = hearing.outcomes();
    Path javaHome = Path.of(System.getProperty("java.home"));
    hearing.diagnose(() -> new Sources(Path.of(""), request.classPath(), javaHome));
  }

  /** False, with a doubt, once a limit is reached. */
  private boolean mayGoOn() {
    long most = request.scope().maxExecutions();
    if (executions >= most) {
      ledger.doubt(
          "the search reached its limit of " + most + " executions; raise --max-executions");
    } else if (budget.expired()) {
      ledger.doubt("the time ran out before the search was complete; raise --timeout");
    } else {
      return true;
    }
    complete = false;
    return false;
  }

  private Limits limits(long mostExecutions) {
    Limits limits = Limits.none().withExecutions(mostExecutions);
    Duration timeout = request.check().timeout();
    return timeout == null
        ? limits
        : limits.withTime(timeout.minusNanos(System.nanoTime() - began));
  }

  private static Reduction reduction(@Nullable String name) throws BadInputException {
    if (name == null) {
      return Reduction.DEFAULT;
    }
    return Stream.of(Reduction.values())
        .filter(one -> one.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--reduction " + name + ": choose from " + List.of(Reduction.values())));
  }
}
