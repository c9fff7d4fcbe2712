package dev.lintrace.report.messages;

import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.serializability.CycleAccess;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.result.ExecutionFault;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where in the source a finding lies.
 *
 * @param atFault the best repair; or else the call that fits nowhere, where one was interrupted, or
 *     where a fence is missing
 * @param related the other repairs, calls and accesses, and where an explored execution switches
 *     threads
 */
public record FindingLocations(List<Place> atFault, List<Place> related) {
  private static final int MOST_RELATED = 50;

  /** The lines from the site's to {@code to}, and what happened there. */
  public record Place(Site site, int to, String note) {}

  public static FindingLocations of(Finding finding) {
    List<Place> all = new ArrayList<>();
    List<Repair> repairs = finding.diagnosis().repairs();
    for (int i = 0; i < repairs.size(); i++) {
      String note = "Repair " + (i + 1) + ": " + RepairMessages.advice(repairs.get(i));
      repairs.get(i).sections().forEach(one -> all.add(new Place(one.start(), one.to(), note)));
    }
    int atFault = repairs.isEmpty() ? 1 : repairs.get(0).sections().size();
    if (finding instanceof LinearizabilityFinding calls) {
      addCalls(calls, all);
    } else if (finding instanceof FaultFinding faulty) {
      addFault(faulty.fault(), all);
    } else if (finding instanceof SerializabilityFinding cycle) {
      for (SerializabilityFinding.Step step : cycle.cycle()) {
        addAccess(step, step.out(), all);
        addAccess(step, step.in(), all);
      }
    } else if (finding instanceof MemoryModelFinding order) {
      all.addAll(gaps(order));
      atFault = Math.max(1, all.size());
      addSteps(order.example().steps(), all);
    }
    Witness witness = finding.witness();
    if (witness != null) {
      addSwitches(witness.steps(), all);
    }
    int split = Math.min(atFault, all.size());
    return new FindingLocations(
        all.subList(0, split), all.stream().skip(split).distinct().limit(MOST_RELATED).toList());
  }

  /** From each overtaken store to its overtaker; both lines apart if no method holds the two. */
  public static List<Place> gaps(MemoryModelFinding finding) {
    List<Place> gaps = new ArrayList<>();
    for (MemoryModelFinding.Delay delay : finding.example().delays()) {
      String note = OrderWords.advice(finding, delay);
      Site store = finding.example().steps().get(delay.store()).site();
      Site later = finding.example().steps().get(delay.overtaker()).site();
      if (store != null && later != null && leadsTo(store, later)) {
        gaps.add(new Place(store, later.line(), note));
      } else {
        Stream.of(store, later)
            .filter(Objects::nonNull)
            .forEach(site -> gaps.add(new Place(site, site.line(), note)));
      }
    }
    Set<List<Object>> seen = new HashSet<>();
    gaps.removeIf(gap -> !seen.add(List.of(gap.site(), gap.to())));
    return gaps;
  }

  private static boolean leadsTo(Site first, Site second) {
    return first.className().equals(second.className())
        && first.method().equals(second.method())
        && first.line() <= second.line();
  }

  private static void addSteps(List<MemoryModelFinding.Step> steps, List<Place> all) {
    for (int i = 0; i < steps.size(); i++) {
      MemoryModelFinding.Step step = steps.get(i);
      Site site = step.site();
      if (site != null) {
        String deed = step.what().threadName() + ": " + OrderWords.deed(step);
        all.add(new Place(site, site.line(), OrderWords.label(i) + " " + deed));
      }
    }
  }

  private static void addCalls(LinearizabilityFinding finding, List<Place> all) {
    List<Operation> calls = new ArrayList<>(finding.example().operations());
    calls.add(0, calls.remove(finding.example().culprit()));
    for (Operation call : calls) {
      if (call.site() != null) {
        String thread =
            finding.threadNames().getOrDefault(call.thread(), "thread " + call.thread());
        all.add(new Place(call.site(), call.site().line(), thread + ": " + CallWords.of(call)));
      }
    }
  }

  private static void addFault(ExecutionFault fault, List<Place> all) {
    if (fault instanceof ExecutionFault.Deadlock deadlock) {
      for (ExecutionFault.Waiter waiter : deadlock.waiters()) {
        if (waiter.site() != null) {
          all.add(new Place(waiter.site(), waiter.site().line(), FaultWords.waiting(waiter)));
        }
      }
    } else if (fault instanceof ExecutionFault.Thrown thrown) {
      String note = thrown.call() + " threw " + thrown.exception();
      thrown.stack().forEach(site -> all.add(new Place(site, site.line(), note)));
    }
  }

  /** The last step of each thread before another goes on. */
  private static void addSwitches(List<Witness.Step> steps, List<Place> all) {
    for (int i = 0; i + 1 < steps.size(); i++) {
      Witness.Step step = steps.get(i);
      int next = steps.get(i + 1).thread();
      if (step.site() != null && next != step.thread()) {
        String note =
            "thread %s %s; then thread %s goes on".formatted(step.thread(), step.deed(), next);
        all.add(new Place(step.site(), step.site().line(), note));
      }
    }
  }

  private static void addAccess(
      SerializabilityFinding.Step step, @Nullable CycleAccess access, List<Place> all) {
    if (access != null && !access.stack().isEmpty()) {
      Site site = access.stack().get(0);
      all.add(new Place(site, site.line(), step.threadName() + " " + CycleWords.access(access)));
    }
  }
}
