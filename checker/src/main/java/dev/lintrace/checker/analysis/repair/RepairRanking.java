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
 * Finds the repairs of one finding: the least patches that rule out each of its failing executions,
 * ordered by how few linearizable ones they rule out too.
 */
final class RepairRanking {
  private static final int MOST_PATCHES = 48;
  private static final int MOST_REPAIRS = 10;
  private static final long TICKS_PER_TANGLE = 500_000;

  /** So many share no harmless cycle by chance, and narrowing them could only lose the fault. */
  private static final int ENOUGH_FAILURES = 4;

  private static final String CLIPPED =
      "Only the last "
          + CallSelector.MOST_EARLIER
          + " overlapping calls before a failure were searched. For an older cause, record"
          + " shorter rounds.";

  private final PassingExecutions sound;
  private final Budget budget;
  private final WorkMeter meter;
  private final Set<String> cuts;
  private final Map<AccessGraph, List<CandidateRepair>> eliminators = new HashMap<>();
  private List<CandidateRepair> patches = List.of();
  private int explained;

  /** The cuts are the ways in which the budget has limited the search so far. */
  RepairRanking(PassingExecutions sound, Budget budget, long ticks, Set<String> cuts) {
    this.sound = sound;
    this.budget = budget;
    this.meter = budget.meter(ticks);
    this.cuts = new LinkedHashSet<>(cuts);
  }

  /** The last is the note for failing executions that have no cycle. */
  Diagnosis diagnose(List<FailingExecution> failures, SourceFinder sources, String ifSerial) {
    boolean isClipped = false;
    try {
      for (FailingExecution one :
          failures.subList(0, Math.min(failures.size(), 2 * ExecutionSampler.FAILING))) {
        isClipped |= one.isClipped();
        boolean whole = one.isShort() && failures.size() >= ENOUGH_FAILURES;
        ruleOut(choices(whole ? List.of(one.tangles(meter)) : one.windows(meter)));
      }
    } catch (Budget.Exhausted spent) {
      cuts.add(budget.expired() ? "the time ran out" : "not every failing execution was examined");
    }
    Map<List<String>, Repair> repairs = new LinkedHashMap<>();
    for (CandidateRepair patch : patches.subList(0, Math.min(patches.size(), MOST_REPAIRS))) {
      List<AtomicSection> sections =
          patch.spans().stream().map(span -> withSource(span.section(), sources)).toList();
      repairs.putIfAbsent(
          sections.stream().map(AtomicSection::place).toList(),
          new Repair(sections, disables(patch)));
    }
    List<String> notes = new ArrayList<>();
    if (!cuts.isEmpty()) {
      notes.addAll(cutShort(cuts).notes());
    } else if (repairs.isEmpty()) {
      notes.add(ifSerial);
    }
    if (isClipped) {
      notes.add(CLIPPED);
    }
    return new Diagnosis(List.copyOf(repairs.values()), explained, sound.size(), notes, null);
  }

  /** The patch of the diagnosis's first repair; empty if it has none. */
  CandidateRepair first() {
    return patches.isEmpty() ? CandidateRepair.EMPTY : patches.get(0);
  }

  private static AtomicSection withSource(AtomicSection section, SourceFinder sources) {
    Site start = section.start();
    int to = section.to();
    return section.withSource(
        sources.lines(start, to), sources.above(start, to), sources.below(start, to));
  }

  static Diagnosis cutShort(Set<String> cuts) {
    String note = "The search for repairs was cut short: " + String.join("; ", cuts) + ".";
    return new Diagnosis(List.of(), 0, 0, List.of(note), null);
  }

  private void ruleOut(List<CandidateRepair> choices) {
    if (choices.isEmpty()) {
      return;
    }
    List<CandidateRepair> combined = new ArrayList<>();
    for (CandidateRepair patch : explained == 0 ? List.of(CandidateRepair.EMPTY) : patches) {
      if (choices.stream().anyMatch(patch::covers)) {
        combined.add(patch);
      } else {
        choices.forEach(choice -> combined.add(patch.with(choice.spans())));
      }
    }
    patches = best(combined);
    explained++;
  }

  /**
   * The eliminators of the window that chance explains least. A harmless cycle turns up in a window
   * about as often as in sound executions, times the window's size.
   */
  private List<CandidateRepair> choices(List<List<AccessGraph>> windows) {
    List<CandidateRepair> choices = List.of();
    long leastChance = Long.MAX_VALUE;
    for (List<AccessGraph> window : windows) {
      long calls = window.stream().mapToLong(tangle -> tangle.calls().size()).sum();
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

  private Stream<CandidateRepair> eliminators(AccessGraph tangle) {
    return eliminators.computeIfAbsent(tangle, this::enumerate).stream();
  }

  private List<CandidateRepair> enumerate(AccessGraph tangle) {
    WorkMeter own = budget.meter(TICKS_PER_TANGLE);
    EliminatorSearch cycles = new EliminatorSearch(tangle, own);
    try {
      cycles.search();
    } catch (Budget.Exhausted spent) {
      cuts.add("an execution has more cycles than were followed");
    }
    for (long tick = 0; tick < own.steps(); tick++) {
      meter.step();
    }
    return cycles.found().stream().map(segments -> CandidateRepair.of(tangle, segments)).toList();
  }

  /** Those that cover no other, ranked. */
  private List<CandidateRepair> best(List<CandidateRepair> candidates) {
    List<CandidateRepair> least = new ArrayList<>();
    for (CandidateRepair patch : candidates.stream().sorted(CandidateRepair.PLAINEST).toList()) {
      if (least.stream().noneMatch(other -> covers(patch, other))) {
        least.removeIf(other -> covers(other, patch));
        least.add(patch);
      }
    }
    if (least.size() > MOST_PATCHES) {
      cuts.add("only the best " + MOST_PATCHES + " candidates were combined");
      // Counting for each span is far cheaper than for each combination of them.
      least.sort(
          Comparator.comparingInt(
              p -> p.sum(span -> disables(new CandidateRepair(List.of(span))))));
    }
    List<CandidateRepair> kept = least.subList(0, Math.min(least.size(), MOST_PATCHES));
    kept.forEach(this::disables);
    return kept.stream()
        .sorted(Comparator.comparingInt(this::disables).thenComparing(CandidateRepair.PLAINEST))
        .toList();
  }

  private boolean covers(CandidateRepair larger, CandidateRepair smaller) {
    meter.step();
    return larger.covers(smaller);
  }

  private int disables(CandidateRepair patch) {
    return sound.disabledBy(patch, meter);
  }
}
