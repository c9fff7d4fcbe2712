package dev.lintrace.report.lockleak;

import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.analysis.PartitionRunner;
import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Advice;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingText;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.SourceSpan;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.input.Input;
import dev.lintrace.checker.trace.input.RecordingMode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/** A property that the product does not have: every lock that is acquired is released. */
public final class LockLeakAnalysis implements Analysis<EventStream, LockLeakAnalysis.Leaks> {
  public static final Property PROPERTY =
      new Property(
          "lock-leak",
          "A thread never released a lock.",
          true,
          "{occurrences} leaked",
          "not decided",
          "no lock leaked");

  /** The result for one trace. */
  public record Leaks(long accesses, List<Finding> findings) implements Serializable {}

  private record Hold(int thread, long owner, int slot) {}

  @Override
  public Property property() {
    return PROPERTY;
  }

  @Override
  public RecordingMode needs() {
    return RecordingMode.ORDERED_ACCESSES;
  }

  @Override
  public void split(
      Input input, Budget budget, PartitionRunner<EventStream, Leaks> runner, Tally tally)
      throws BadInputException {
    Consumer<EventStream> check =
        trace -> {
          Leaks leaks = runner.check(trace);
          tally.countChecked(0, 0, leaks.accesses());
          leaks.findings().forEach(tally::add);
        };
    tally.add(input.events().read(input.path(), budget, check));
  }

  @Override
  public Leaks check(EventStream events, Budget budget) {
    Map<Hold, Integer> acquiredAt = new LinkedHashMap<>();
    LongAdder accesses = new LongAdder();
    events.replay(
        (thread, kind, mode, owner, slot, place) -> {
          accesses.increment();
          if (kind == EventKind.ACQUIRE) {
            acquiredAt.put(new Hold(thread, owner, slot), place);
          } else if (kind == EventKind.RELEASE) {
            acquiredAt.remove(new Hold(thread, owner, slot));
          }
        });
    List<Finding> findings = new ArrayList<>();
    acquiredAt.forEach((hold, place) -> findings.add(describe(hold, place, events.names())));
    return new Leaks(accesses.sum(), findings);
  }

  private static Finding describe(Hold hold, int place, EventNames names) {
    String lock = names.location(hold.owner, hold.slot, place);
    Site site = names.stack(place).get(0);
    FindingText text =
        new FindingText(lock + " is never released", List.of("Whoever wants it next will wait."));
    Diagram.Lane lane = new Diagram.Lane(hold.thread, names.thread(hold.thread));
    Diagram.Step step = new Diagram.Step(lane, "acquires " + lock, site.toString(), "leaked");
    List<SourceSpan> spans = List.of(new SourceSpan(site, "acquired here"));
    return Finding.of(PROPERTY.name(), null, lock, text)
        .with(new Diagram(Diagram.Layout.COLUMNS, List.of(step)))
        .with(
            new Advice(spans, List.of("Release it in a finally block."), List.of(), Diagnosis.NONE))
        .with(new JsonObject().put("lock", lock));
  }
}
