package dev.lintrace.checker.report;

import dev.lintrace.checker.history.Operation;
import dev.lintrace.checker.history.Site;
import dev.lintrace.checker.result.Access;
import dev.lintrace.checker.result.CallFinding;
import dev.lintrace.checker.result.CycleFinding;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Repair;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where in the source a finding lies.
 *
 * @param atFault the best repair; or else the call that fits nowhere, or where one was interrupted
 * @param related the other repairs, calls and accesses
 */
record Places(List<Place> atFault, List<Place> related) {
  private static final int MOST_RELATED = 50;

  /** The lines from the site's to {@code to}, and what happened there. */
  record Place(Site site, int to, String note) {}

  static Places of(Finding finding) {
    List<Place> all = new ArrayList<>();
    int atFault = 1;
    if (finding instanceof CallFinding calls) {
      List<Repair> repairs = calls.diagnosis().repairs();
      for (int i = 0; i < repairs.size(); i++) {
        String note = "Repair " + (i + 1) + ": " + RepairText.advice(repairs.get(i));
        repairs.get(i).sections().forEach(one -> all.add(new Place(one.start(), one.to(), note)));
      }
      atFault = repairs.isEmpty() ? 1 : repairs.get(0).sections().size();
      addCalls(calls, all);
    } else if (finding instanceof CycleFinding cycle) {
      for (CycleFinding.Step step : cycle.cycle()) {
        addAccess(step, step.out(), all);
        addAccess(step, step.in(), all);
      }
    }
    int split = Math.min(atFault, all.size());
    return new Places(
        all.subList(0, split), all.stream().skip(split).distinct().limit(MOST_RELATED).toList());
  }

  private static void addCalls(CallFinding finding, List<Place> all) {
    List<Operation> calls = new ArrayList<>(finding.example().operations());
    calls.add(0, calls.remove(finding.example().culprit()));
    for (Operation call : calls) {
      if (call.site() != null) {
        String thread =
            finding.threadNames().getOrDefault(call.thread(), "thread " + call.thread());
        all.add(new Place(call.site(), call.site().line(), thread + ": " + CallText.of(call)));
      }
    }
  }

  private static void addAccess(CycleFinding.Step step, @Nullable Access access, List<Place> all) {
    if (access != null && !access.stack().isEmpty()) {
      Site site = access.stack().get(0);
      all.add(new Place(site, site.line(), step.threadName() + " " + CycleText.access(access)));
    }
  }
}
