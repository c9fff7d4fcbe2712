package dev.lintrace.explorer;

import dev.lintrace.checker.analysis.linearizability.ClassRules;
import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.baseline.Baseline;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.Progress;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.UnknownReason;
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
import dev.lintrace.explorer.strategy.ExhaustiveSearch;
import dev.lintrace.explorer.strategy.Reduction;
import dev.lintrace.explorer.strategy.ReplayScheduler;
import dev.lintrace.explorer.strategy.SearchCoverage;
import dev.lintrace.explorer.strategy.SearchLimits;
import dev.lintrace.scheduler.controller.ExecutionController;
import dev.lintrace.scheduler.launch.ChildContext;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One exploration, from its request to its result. It runs in a JVM that weaves the classes. */
public final class Explorer {
  private final ExplorationRequest request;
  private final Baseline baseline;
  private final ChildContext child;

  private final Budget budget;
  private final Reduction reduction;
  private final ExploredClass target;
  private final ClassRules rules;
  private final List<Predicate<Object>> invariants = new ArrayList<>();
  private final ExplorationFindings findings;
  private final ExecutionController controller;
  private final List<String> notes = new ArrayList<>();
  private List<List<List<@Nullable Object>>> outcomes = List.of();
  private long clients;
  private long executions;
  private long states;
  private boolean complete = true;

  private Explorer(ExplorationRequest request, ChildContext child) throws BadInputException {
    this.request = request;
    this.child = child;
    // Read first, so that a bad one is refused before the search.
    baseline = new Baseline(request.check().baseline(), ExplorationFindings.RULES);
    ClassLoader loader = child.loader(request.classPath());
    budget = Budget.of(request.check().timeout(), new Progress());

    reduction = Objects.requireNonNullElse(request.scope().reduction(), Reduction.DEFAULT);
    target = ExploredClass.load(request.className(), loader);
    rules = new ClassRules(request.check(), target.traced());
    for (SerializedInvariant invariant : request.invariants()) {
      invariants.add(invariant.load(loader));
    }
    findings = new ExplorationFindings(rules.type().name());
    rules.warnings().forEach(findings::warn);
    controller = new ExecutionController();
  }

  public static CheckResult explore(ExplorationRequest request, ChildContext child)
      throws BadInputException {
    return new Explorer(request, child).explore();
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
    InputResult input = findings.result(complete);
    for (String reason : child.unwoven()) {
      input = input.withUnknownReason(new UnknownReason(request.className(), 0, reason));
    }
    return new CheckResult(
        baseline.apply(List.of(input)).inputs(),
        new ExplorationSummary(
            method, clients, executions, states, complete, outcomes, null, notes),
        ExplorationFindings.RULES);
  }

  private void exploreGiven(List<List<List<ClientCall>>> given, List<List<ClientCall>> setups)
      throws BadInputException {
    if (!request.clients().oneThread().isEmpty()) {
      findings.warn("--one-thread bears only on generated clients");
    }
    if (given.stream().allMatch(threads -> threads.size() == 1)) {
      findings.warn("the client has one thread, so no race can show; separate threads with ||");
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
    ClientGenerator generator =
        new ClientGenerator(target, rules, controller, setups, request.clients().oneThread());
    notes.addAll(generator.notes());
    for (Client client = generator.next(); client != null && mayGoOn(); client = generator.next()) {
      if (!search(client, generator.mayWait()).found().stream().allMatch(baseline::accepts)) {
        notes.add("The search ended with the first client that failed.");
        return;
      }
    }
    if (clients == 0 && complete) {
      findings.addUnknown(
          "no generated client has two threads and writes to the object; give one with --client");
    }
  }

  private ExecutionChecker search(Client client, boolean mayWait) throws BadInputException {
    BoundClient bound = new BoundClient(target, client);
    SchedulableProgram program = controller.load(bound.script(invariants));
    ExecutionChecker checker = newChecker(bound, program, mayWait);
    SearchLimits limits = new SearchLimits(request.scope().maxExecutions() - executions, budget);
    SearchCoverage coverage =
        ExhaustiveSearch.explore(
            program,
            reduction,
            limits,
            execution -> {
              checker.check(execution);
              return bound.isConstructed();
            });
    bound.requireConstructed();
    executions += coverage.executions();
    states += coverage.states();
    IncompleteReason incomplete = coverage.incompleteReason();
    if (incomplete != null) {
      complete = false;
      // The search knows only what was left of the limits for this client.
      if (mayGoOn()) {
        findings.addUnknown(incomplete.toString());
      }
    }
    conclude(checker);
    return checker;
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
    BoundClient bound = new BoundClient(target, client);
    SchedulableProgram program = controller.load(bound.script(invariants));
    ReplayScheduler replay = new ReplayScheduler(schedule.steps(), false);
    Execution execution = program.run(replay);
    bound.requireConstructed();
    executions = 1;
    ExecutionChecker checker = newChecker(bound, program, false);
    Optional<String> mismatch = replay.mismatch();
    if (mismatch.isPresent()) {
      complete = false;
      findings.addUnknown(mismatch.get() + "; it holds only for the same bytecode on the same JDK");
    } else {
      checker.check(execution);
    }
    conclude(checker);
  }

  private ExecutionChecker newChecker(
      BoundClient bound, SchedulableProgram program, boolean mayWait) {
    List<String> names = request.invariants().stream().map(SerializedInvariant::name).toList();
    SchedulableProgram withoutInvariants =
        invariants.isEmpty() ? program : controller.load(bound.script(List.of()));
    CheckCriteria criteria = new CheckCriteria(rules, names, mayWait, budget);
    SearchLimits limits = new SearchLimits(request.scope().maxExecutions(), budget);
    return new ExecutionChecker(bound, program, withoutInvariants, criteria, limits, findings);
  }

  private void conclude(ExecutionChecker checker) {
    clients++;
    outcomes = checker.outcomes();
    Path javaHome = Path.of(System.getProperty("java.home"));
    checker.diagnose(() -> new SourceFinder(Path.of(""), request.classPath(), javaHome));
  }

  /** False once a limit is reached, which makes the verdict unknown. */
  private boolean mayGoOn() {
    long most = request.scope().maxExecutions();
    if (executions >= most) {
      findings.addUnknown(
          "the search reached its limit of " + most + " executions; raise --max-executions");
    } else if (budget.expired()) {
      findings.addUnknown("the time ran out before the search was complete; raise --timeout");
    } else {
      return true;
    }
    complete = false;
    return false;
  }
}
