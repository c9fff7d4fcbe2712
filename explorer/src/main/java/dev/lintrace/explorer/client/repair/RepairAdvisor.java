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
 * <p>A search shows only some of the interleavings. So the sound ones are joined by random runs,
 * and the failing ones by those that the best repair turns out to leave, whatever their finding.
 */
public final class RepairAdvisor {
  private static final int MOST_FAILING = 32;
  private static final int MOST_SOUND = 256;
  private static final int RANDOM_RUNS = 64;
  private static final int MOST_TRIALS = 5;

  /** Without a bound from the user, a verification must not hold up the finding for long. */
  private static final long LEAST_EXECUTIONS = 50_000;

  private static final long EXECUTIONS_FOR_EACH_SEEN = 20;

  private final SchedulableProgram program;
  private final Function<Execution, ExecutionStatus> judge;
  private final SearchLimits limits;
  private final Budget budget;
  private final ScheduleReservoir sound = new ScheduleReservoir(MOST_SOUND);
  private final Map<Object, ScheduleReservoir> failing = new HashMap<>();
  private final Map<AtomicRegions, RepairVerifier.Outcome> trials = new HashMap<>();
  private @Nullable ExplorationRepairs evidence;
  private long seen;

  /** The judge must not count what it is shown. The limits hold for each verification. */
  public RepairAdvisor(
      SchedulableProgram program,
      Function<Execution, ExecutionStatus> judge,
      SearchLimits limits,
      Budget budget) {
    this.program = program;
    this.judge = judge;
    this.limits = limits;
    this.budget = budget;
  }

  public void sawSound(Execution execution) {
    seen++;
    sound.offer(execution.schedule());
  }

  /** Executions of one finding have equal keys. */
  public void sawFailing(Object finding, Execution execution) {
    seen++;
    failing
        .computeIfAbsent(finding, k -> new ScheduleReservoir(MOST_FAILING))
        .offer(execution.schedule());
  }

  /** The repairs of a finding that was seen, the first with its verification. */
  public Diagnosis diagnose(Object finding, ScheduleText witness, SourceFinder sources) {
    Diagnosis latest = without("The search for repairs was cut short: the time ran out.");
    try {
      List<EventStream> failures = replay(Objects.requireNonNull(failing.get(finding)).taken());
      if (failures.isEmpty()) {
        return without("No repair was sought: the failure did not happen again.");
      }
      AtomicRegions tried = null;
      for (int i = 0; i < MOST_TRIALS; i++) {
        ExplorationRepairs.Ranked ranked = evidence().rank(failures, sources);
        if (ranked.diagnosis().repairs().isEmpty() || ranked.first().equals(tried)) {
          return tried == null ? ranked.diagnosis() : latest;
        }
        tried = ranked.first();
        RepairVerifier.Outcome outcome =
            trials.computeIfAbsent(
                tried,
                sections ->
                    new RepairVerifier(program, sections, judge).hold(trialLimits(), budget));
        latest = with(ranked.diagnosis(), verification(outcome, witness));
        if (outcome.left().isEmpty()) {
          break;
        }
        failures.addAll(0, replay(outcome.left()));
      }
      return latest;
    } catch (Budget.Exhausted spent) {
      return latest;
    }
  }

  private SearchLimits trialLimits() {
    return limits.executions() < Long.MAX_VALUE
        ? limits
        : limits.withExecutions(Math.max(LEAST_EXECUTIONS, EXECUTIONS_FOR_EACH_SEEN * seen));
  }

  private ExplorationRepairs evidence() {
    if (evidence == null) {
      ExplorationRepairs gathered = new ExplorationRepairs(budget);
      sound
          .taken()
          .forEach(one -> addIfSound(gathered, program.run(new ReplayScheduler(one, true))));
      for (int seed = 0; seed < RANDOM_RUNS; seed++) {
        addIfSound(gathered, program.run(new RandomWalkScheduler(seed)));
      }
      evidence = gathered;
    }
    return evidence;
  }

  private void addIfSound(ExplorationRepairs gathered, Execution execution) {
    budget.check();
    if (judge.apply(execution) == ExecutionStatus.SOUND) {
      gathered.addSound(new ExecutionEvents(execution));
    }
  }

  /** The accesses of those that fail again. */
  private List<EventStream> replay(List<Schedule> schedules) {
    List<EventStream> failures = new ArrayList<>();
    for (Schedule schedule : schedules) {
      budget.check();
      Execution execution = program.run(new ReplayScheduler(schedule, true));
      if (judge.apply(execution) == ExecutionStatus.FAULTY) {
        failures.add(new ExecutionEvents(execution));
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
    Verdict verdict = outcome.doubt() == null ? Verdict.OK : Verdict.UNKNOWN;
    return new RepairVerification(verdict, outcome.executions(), outcome.doubt());
  }

  private static Diagnosis with(Diagnosis ranked, RepairVerification ofFirst) {
    List<Repair> repairs = new ArrayList<>(ranked.repairs());
    repairs.set(0, repairs.get(0).with(ofFirst));
    return new Diagnosis(repairs, ranked.failing(), ranked.sound(), ranked.notes(), null);
  }

  private static Diagnosis without(String note) {
    return new Diagnosis(List.of(), 0, 0, List.of(note), null);
  }
}
