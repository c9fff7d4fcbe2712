package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.value.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the repairs of one finding: the least candidates that rule out each of its failing
 * executions, ordered by how few linearizable ones they rule out too.
 */
final class RepairRanking {
  private static final int MOST_CANDIDATES = 48;
  private static final int MOST_REPAIRS = 10;
  private static final long STEPS_PER_COMPONENT = 500_000;

  /** So many failures rarely share a harmless cycle, so each is searched whole. */
  private static final int ENOUGH_FAILURES = 4;

  private static final String CLIPPED =
      "Only the last "
          + CallSelector.MOST_EARLIER
          + " overlapping calls before a failure were searched. For an older cause, record"
          + " shorter rounds.";

  private final PassingExecutions passing;
  private final Budget budget;
  private final WorkMeter meter;
  private final Set<String> limits;
  private final Map<AccessGraph, List<CandidateRepair>> eliminators = new HashMap<>();
  private List<CandidateRepair> ranked = List.of();
  private int explained;

  /** The limits are the ways in which the budget has limited the search so far. */
  RepairRanking(PassingExecutions passing, Budget budget, long steps, Set<String> limits) {
    this.passing = passing;
    this.budget = budget;
    this.meter = budget.meter(steps);
    this.limits = new LinkedHashSet<>(limits);
  }

  /** The last argument is the note for failing executions that have no cycle. */
  Diagnosis diagnose(List<FailingExecution> failures, SourceFinder sources, String ifSerial) {
    boolean isClipped = false;
    try {
      for (FailingExecution one :
          failures.subList(0, Math.min(failures.size(), 2 * ExecutionSampler.FAILING))) {
        isClipped |= one.isClipped();
        boolean whole = one.isShort() && failures.size() >= ENOUGH_FAILURES;
        ruleOut(choices(whole ? List.of(one.components(meter)) : one.windows(meter)));
      }
    } catch (Budget.Exhausted exhausted) {
      limits.add(
          budget.expired() ? "the time ran out" : "not every failing execution was examined");
    }
    Map<List<String>, Repair> repairs = new LinkedHashMap<>();
    for (CandidateRepair candidate : ranked.subList(0, Math.min(ranked.size(), MOST_REPAIRS))) {
      List<AtomicSection> sections =
          candidate.blocks().stream().map(block -> withSource(block.section(), sources)).toList();
      repairs.putIfAbsent(
          sections.stream().map(AtomicSection::place).toList(),
          new Repair(sections, disables(candidate)));
    }
    List<String> notes = new ArrayList<>();
    if (!limits.isEmpty()) {
      notes.addAll(cutShort(limits).notes());
    } else if (repairs.isEmpty()) {
      notes.add(ifSerial);
    }
    if (isClipped) {
      notes.add(CLIPPED);
    }
    return new Diagnosis(List.copyOf(repairs.values()), explained, passing.size(), notes, null);
  }

  /** The candidate of the diagnosis's first repair; empty if it has none. */
  CandidateRepair first() {
    return ranked.isEmpty() ? CandidateRepair.EMPTY : ranked.get(0);
  }

  private static AtomicSection withSource(AtomicSection section, SourceFinder sources) {
    Site start = section.start();
    int to = section.to();
    return section.withSource(
        sources.lines(start, to), sources.above(start, to), sources.below(start, to));
  }

  static Diagnosis cutShort(Set<String> limits) {
    String note = "The search for repairs was cut short: " + String.join("; ", limits) + ".";
    return new Diagnosis(List.of(), 0, 0, List.of(note), null);
  }

  private void ruleOut(List<CandidateRepair> choices) {
    if (choices.isEmpty()) {
      return;
    }
    List<CandidateRepair> combined = new ArrayList<>();
    for (CandidateRepair candidate : explained == 0 ? List.of(CandidateRepair.EMPTY) : ranked) {
      if (choices.stream().anyMatch(candidate::covers)) {
        combined.add(candidate);
      } else {
        choices.forEach(choice -> combined.add(candidate.with(choice.blocks())));
      }
    }
    ranked = best(combined);
    explained++;
  }

  /**
   * The eliminators of the window whose cycles are least likely to be there by chance. A harmless
   * cycle turns up in a window about as often as in passing executions, times the window's size.
   */
  private List<CandidateRepair> choices(List<List<AccessGraph>> windows) {
    List<CandidateRepair> choices = List.of();
    long leastChance = Long.MAX_VALUE;
    for (List<AccessGraph> window : windows) {
      long calls = window.stream().mapToLong(component -> component.calls.size()).sum();
      if (calls > 0 && calls < leastChance) {
        List<CandidateRepair> found = best(window.stream().flatMap(this::eliminators).toList());
        if (!found.isEmpty() && calls * (disables(found.get(0)) + 1) < leastChance) {
          leastChance = calls * (disables(found.get(0)) + 1);
          choices = found;
        }
      }
    }
    return choices;
  }

  private Stream<CandidateRepair> eliminators(AccessGraph component) {
    return eliminators.computeIfAbsent(component, this::enumerate).stream();
  }

  private List<CandidateRepair> enumerate(AccessGraph component) {
    WorkMeter own = budget.meter(STEPS_PER_COMPONENT);
    EliminatorSearch search = new EliminatorSearch(component, own);
    try {
      search.run();
    } catch (Budget.Exhausted exhausted) {
      limits.add("an execution has more cycles than were followed");
    }
    for (long step = 0; step < own.steps(); step++) {
      meter.step();
    }
    return search.found().stream()
        .map(segments -> CandidateRepair.of(component, segments))
        .toList();
  }

  /** Those that cover no other, ranked. */
  private List<CandidateRepair> best(List<CandidateRepair> candidates) {
    List<CandidateRepair> least = new ArrayList<>();
    for (CandidateRepair candidate :
        candidates.stream().sorted(CandidateRepair.SIMPLEST).toList()) {
      if (least.stream().noneMatch(other -> covers(candidate, other))) {
        least.removeIf(other -> covers(other, candidate));
        least.add(candidate);
      }
    }
    if (least.size() > MOST_CANDIDATES) {
      limits.add("only the best " + MOST_CANDIDATES + " candidates were combined");
      // Counting for each block is far cheaper than for each combination of them.
      least.sort(
          Comparator.comparingInt(
              p -> p.sum(block -> disables(new CandidateRepair(List.of(block))))));
    }
    List<CandidateRepair> kept = least.subList(0, Math.min(least.size(), MOST_CANDIDATES));
    kept.forEach(this::disables);
    return kept.stream()
        .sorted(Comparator.comparingInt(this::disables).thenComparing(CandidateRepair.SIMPLEST))
        .toList();
  }

  private boolean covers(CandidateRepair larger, CandidateRepair smaller) {
    meter.step();
    return larger.covers(smaller);
  }

  private int disables(CandidateRepair candidate) {
    return passing.disabledBy(candidate, meter);
  }
}
