package dev.lintrace.explorer;

import dev.lintrace.checker.Analyses;
import dev.lintrace.checker.analysis.linearizability.ClassRules;
import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.baseline.Baseline;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.Progress;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.Client;
import dev.lintrace.explorer.client.ClientCall;
import dev.lintrace.explorer.client.ClientGenerator;
import dev.lintrace.explorer.client.ClientParser;
import dev.lintrace.explorer.client.ExploredClass;
import dev.lintrace.explorer.client.ScheduleText;
import dev.lintrace.explorer.client.check.CheckCriteria;
import dev.lintrace.explorer.client.check.ExecutionChecker;
import dev.lintrace.explorer.client.check.ExplorationFindings;
import dev.lintrace.explorer.client.check.InvariantLoader;
import dev.lintrace.explorer.request.ExplorationRequest;
import dev.lintrace.explorer.strategy.ExhaustiveSearch;
import dev.lintrace.explorer.strategy.Reduction;
import dev.lintrace.explorer.strategy.ReplayScheduler;
import dev.lintrace.explorer.strategy.SearchCoverage;
import dev.lintrace.explorer.strategy.SearchLimits;
import dev.lintrace.scheduler.controller.ExecutionController;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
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
  private final ExplorationRequest request;
  private final long began;
  private final Budget budget;
  private final Reduction reduction;
  private final ExploredClass target;
  private final ClassRules rules;
  private final List<Predicate<Object>> invariants;
  private final ExplorationFindings ledger;
  private final ExecutionController machine;
  private final List<String> notes = new ArrayList<>();
  private List<List<List<@Nullable Object>>> outcomes = List.of();
  private long clients;
  private long executions;
  private long states;
  private boolean complete = true;

  private Explorer(ExplorationRequest request, ClassLoader loader) throws BadInputException {
    this.request = request;
    budget = Budget.of(request.check().timeout(), new Progress());
    began = System.nanoTime();
    reduction = reduction(request.scope().reduction());
    target = ExploredClass.load(request.className(), loader);
    rules = new ClassRules(request.check(), target.traced());
    invariants = InvariantLoader.read(request.invariants(), loader);
    ledger = new ExplorationFindings(rules.type().name());
    rules.warnings().forEach(ledger::warn);
    machine = new ExecutionController();
  }

  /** The loader holds the user's classes, woven, and is this thread's context loader. */
  public static CheckResult explore(ExplorationRequest request, ClassLoader loader)
      throws BadInputException {
    return new Explorer(request, loader).explore();
  }

  private CheckResult explore() throws BadInputException {
    List<List<ClientCall>> setups = new ArrayList<>();
    for (String text : request.clients().setups()) {
      setups.add(ClientParser.setup(target, "--setup", text));
    }
    List<List<List<ClientCall>>> given = new ArrayList<>();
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
    String method = schedule == null ? reduction.toString() : ExplorationSummary.REPLAY;
    return new CheckResult(
        List.of(ledger.result(complete)),
        new ExplorationSummary(method, clients, executions, states, complete, outcomes)
            .noting(notes),
        ExplorationFindings.RULES);
  }

  private void exploreGiven(List<List<List<ClientCall>>> given, List<List<ClientCall>> setups)
      throws BadInputException {
    if (!request.clients().oneThread().isEmpty()) {
      ledger.warn("--one-thread bears only on generated clients");
    }
    if (given.stream().allMatch(threads -> threads.size() == 1)) {
      ledger.warn("the client has one thread, so no race can show; separate threads with ||");
    }
    for (List<ClientCall> setup : setups) {
      for (List<List<ClientCall>> threads : given) {
        if (!mayGoOn()) {
          return;
        }
        search(new Client(setup, threads), false);
      }
    }
  }

  private void exploreGenerated(List<List<ClientCall>> setups) throws BadInputException {
    Baseline baseline = new Baseline(request.check().baseline(), Analyses.properties());
    ClientGenerator generator =
        new ClientGenerator(target, rules, machine, setups, request.clients().oneThread());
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

  private ExecutionChecker search(Client client, boolean mayWait) throws BadInputException {
    BoundClient scenario = new BoundClient(target, client);
    SchedulableProgram program = machine.load(scenario.script(invariants));
    ExecutionChecker hearing = hearing(scenario, program, mayWait);
    SearchLimits limits = limits(request.scope().maxExecutions() - executions);
    SearchCoverage coverage =
        ExhaustiveSearch.explore(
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
    IncompleteReason gap = coverage.incompleteReason();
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
      String text, List<List<List<ClientCall>>> given, List<List<ClientCall>> setups)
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
    for (List<ClientCall> setup : setups) {
      isOwnSetup |=
          new BoundClient(target, new Client(setup, client.threads())).client().equals(client);
    }
    if (!isOwnSetup) {
      throw new BadInputException(
          "--replay: the schedule is for the setup '"
              + client.setupText()
              + "'; leave out --setup");
    }
    BoundClient scenario = new BoundClient(target, client);
    SchedulableProgram program = machine.load(scenario.script(invariants));
    ReplayScheduler replay = new ReplayScheduler(schedule.steps(), false);
    Execution execution = program.run(replay);
    scenario.requireConstructed();
    executions = 1;
    ExecutionChecker hearing = hearing(scenario, program, false);
    Optional<String> misfit = replay.mismatch();
    if (misfit.isPresent()) {
      complete = false;
      ledger.doubt(misfit.get() + "; it holds only for the same bytecode on the same JDK");
    } else {
      hearing.hear(execution);
    }
    conclude(hearing);
  }

  private ExecutionChecker hearing(
      BoundClient scenario, SchedulableProgram program, boolean mayWait) {
    List<String> names =
        request.invariants().stream().map(ExplorationRequest.Invariant::name).toList();
    SchedulableProgram bare =
        invariants.isEmpty() ? program : machine.load(scenario.script(List.of()));
    CheckCriteria standard = new CheckCriteria(rules, names, mayWait, budget);
    SearchLimits limits = limits(request.scope().maxExecutions());
    return new ExecutionChecker(scenario, program, bare, standard, limits, ledger);
  }

  private void conclude(ExecutionChecker hearing) {
    clients++;
    outcomes = hearing.outcomes();
    Path javaHome = Path.of(System.getProperty("java.home"));
    hearing.diagnose(() -> new SourceFinder(Path.of(""), request.classPath(), javaHome));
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

  private SearchLimits limits(long mostExecutions) {
    SearchLimits limits =
        SearchLimits.none().withExecutions(mostExecutions).withBytes(budget.bytes() / 2);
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
