package dev.lintrace.explorer.client.repair;

import dev.lintrace.checker.analysis.repair.AtomicRegions;
import dev.lintrace.checker.analysis.repair.ExplorationRepairs;
import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.RepairVerification;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.explorer.client.ExecutionEvents;
import dev.lintrace.explorer.client.ScheduleText;
import dev.lintrace.explorer.strategy.RandomWalkScheduler;
import dev.lintrace.explorer.strategy.ReplayScheduler;
import dev.lintrace.explorer.strategy.SearchLimits;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.SchedulableProgram;
import dev.lintrace.scheduler.schedule.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The repairs of one client's findings. While the client is explored it keeps only schedules; it
 * runs them again for their accesses once there is something to repair.
 *
 * <p>A search shows only some of the interleavings. So the passing ones are joined by random runs,
 * and the failing ones by those that the best repair turns out to leave, whatever their finding.
 */
public final class RepairAdvisor {
  private static final int MAX_FAILING = 32;
  private static final int MAX_PASSING = 256;
  private static final int RANDOM_RUNS = 64;
  private static final int MAX_VERIFICATIONS = 5;

  /** Without a bound from the user, a verification must not hold up the finding for long. */
  private static final long MIN_EXECUTIONS = 50_000;

  private static final long EXECUTIONS_FOR_EACH_SEEN = 20;

  private final SchedulableProgram program;
  private final Function<Execution, Verdict> oracle;
  private final SearchLimits limits;
  private final Budget budget;
  private final ScheduleReservoir passing = new ScheduleReservoir(MAX_PASSING);
  private final Map<Object, ScheduleReservoir> failing = new HashMap<>();
  private final Map<AtomicRegions, RepairVerifier.Outcome> verifications = new HashMap<>();
  private @Nullable ExplorationRepairs evidence;
  private long seen;

  /** The oracle must not count what it is shown. The limits hold for each verification. */
  public RepairAdvisor(
      SchedulableProgram program, Function<Execution, Verdict> oracle, SearchLimits limits) {
    this.program = program;
    this.oracle = oracle;
    this.limits = limits;
    budget = limits.budget();
  }

  public void addPassing(Execution execution) {
    seen++;
    passing.offer(execution.schedule());
  }

  /** Executions of one finding have equal keys. */
  public void addFailing(Object finding, Execution execution) {
    seen++;
    failing
        .computeIfAbsent(finding, k -> new ScheduleReservoir(MAX_FAILING))
        .offer(execution.schedule());
  }

  /** The repairs of a finding that was seen, the first with its verification. */
  public Diagnosis diagnose(Object finding, ScheduleText witness, SourceFinder sources) {
    Diagnosis latest = noRepairs("The search for repairs was cut short: the time ran out.");
    try {
      List<EventStream> failures = replay(Objects.requireNonNull(failing.get(finding)).taken());
      if (failures.isEmpty()) {
        return noRepairs("No repair was sought: the failure did not happen again.");
      }
      AtomicRegions tried = null;
      for (int i = 0; i < MAX_VERIFICATIONS; i++) {
        ExplorationRepairs.Ranked ranked = evidence().rank(failures, sources);
        if (ranked.diagnosis().repairs().isEmpty() || ranked.first().equals(tried)) {
          return tried == null ? ranked.diagnosis() : latest;
        }
        tried = ranked.first();
        RepairVerifier.Outcome outcome =
            verifications.computeIfAbsent(
                tried,
                sections ->
                    new RepairVerifier(program, sections, oracle).verify(verificationLimits()));
        latest = withVerification(ranked.diagnosis(), verification(outcome, witness));
        if (outcome.left().isEmpty()) {
          break;
        }
        failures.addAll(0, replay(outcome.left()));
      }
      return latest;
    } catch (Budget.Exhausted exhausted) {
      return latest;
    }
  }

  private SearchLimits verificationLimits() {
    return limits.executions() < Long.MAX_VALUE
        ? limits
        : limits.withExecutions(Math.max(MIN_EXECUTIONS, EXECUTIONS_FOR_EACH_SEEN * seen));
  }

  private ExplorationRepairs evidence() {
    if (evidence == null) {
      ExplorationRepairs gathered = new ExplorationRepairs(budget);
      passing
          .taken()
          .forEach(one -> addIfPassing(gathered, program.run(new ReplayScheduler(one, true))));
      for (int seed = 0; seed < RANDOM_RUNS; seed++) {
        addIfPassing(gathered, program.run(new RandomWalkScheduler(seed)));
      }
      evidence = gathered;
    }
    return evidence;
  }

  private void addIfPassing(ExplorationRepairs gathered, Execution execution) {
    budget.check();
    if (oracle.apply(execution) == Verdict.OK) {
      gathered.addPassing(ExecutionEvents.of(execution));
    }
  }

  /** The accesses of those that fail again. */
  private List<EventStream> replay(List<Schedule> schedules) {
    List<EventStream> failures = new ArrayList<>();
    for (Schedule schedule : schedules) {
      budget.check();
      Execution execution = program.run(new ReplayScheduler(schedule, true));
      if (oracle.apply(execution) == Verdict.VIOLATION) {
        failures.add(ExecutionEvents.of(execution));
      }
    }
    return failures;
  }

  private static RepairVerification verification(
      RepairVerifier.Outcome outcome, ScheduleText witness) {
    if (!outcome.left().isEmpty()) {
      String reason = "--replay " + witness.with(outcome.left().get(0));
      return new RepairVerification(Verdict.VIOLATION, outcome.executions(), reason);
    }
    Verdict verdict = outcome.unknownReason() == null ? Verdict.OK : Verdict.UNKNOWN;
    return new RepairVerification(verdict, outcome.executions(), outcome.unknownReason());
  }

  private static Diagnosis withVerification(Diagnosis ranked, RepairVerification ofFirst) {
    List<Repair> repairs = new ArrayList<>(ranked.repairs());
    repairs.set(0, repairs.get(0).with(ofFirst));
    return new Diagnosis(repairs, ranked.failing(), ranked.passing(), ranked.notes(), null);
  }

  private static Diagnosis noRepairs(String note) {
    return new Diagnosis(List.of(), 0, 0, List.of(note), null);
  }
}
