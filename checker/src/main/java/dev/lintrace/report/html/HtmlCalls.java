package dev.lintrace.report.html;

import static dev.lintrace.checker.result.text.TextFormat.count;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization;
import dev.lintrace.checker.analysis.linearizability.decision.PartialLinearization.LinearizedCall;
import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.report.messages.CallWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A counterexample for the page. Of a long one it keeps the end of the order, where that gets
 * stuck. Stamps become ranks, since a script's numbers are exact only up to 2^53.
 */
final class HtmlCalls {
  private final LinearizabilityFinding finding;
  private final Counterexample example;
  private final PartialLinearization walk;
  private final DetailLevel detail;
  private final int skipped;

  /** Indexes into the example's operations, ascending. */
  private final List<Integer> kept;

  private final List<Operation> calls;
  private final List<Operation> around;
  private final List<Long> threads;
  private final long[] stamps;

  HtmlCalls(LinearizabilityFinding finding, DetailLevel detail) {
    this.finding = finding;
    this.detail = detail;
    example = finding.example();
    walk = example.linearization();
    skipped = Math.max(0, walk.order().size() - detail.steps);
    kept = keep(example, skipped, detail.steps);
    calls = kept.stream().map(example.operations()::get).toList();
    long culpritStart = example.operations().get(example.culprit()).start();
    around =
        walk.nearby().stream()
            .sorted(
                Comparator.comparingDouble(
                    call -> Math.abs((double) call.start() - (double) culpritStart)))
            .limit(detail.around)
            .sorted(Comparator.comparingLong(Operation::start))
            .toList();
    List<Operation> all = Stream.concat(calls.stream(), around.stream()).toList();
    threads = all.stream().map(Operation::thread).distinct().sorted().toList();
    stamps =
        all.stream()
            .flatMapToLong(call -> LongStream.of(call.start(), call.end()))
            .distinct()
            .sorted()
            .toArray();
  }

  private static List<Integer> keep(Counterexample example, int skipped, int mostLeftOver) {
    PartialLinearization walk = example.linearization();
    Set<Integer> kept = new TreeSet<>(List.of(example.culprit(), walk.stuck()));
    walk.order().stream().skip(skipped).map(LinearizedCall::call).forEach(kept::add);
    Set<Integer> ordered =
        walk.order().stream().map(LinearizedCall::call).collect(Collectors.toSet());
    IntStream.range(0, example.operations().size())
        .boxed()
        .filter(call -> !ordered.contains(call))
        .sorted(Comparator.comparingInt(call -> Math.abs(call - walk.stuck())))
        .limit(mostLeftOver)
        .forEach(kept::add);
    return List.copyOf(kept);
  }

  void addTo(Data data) {
    String before = example.before();
    data.put("why", detail.text(example.explanation()))
        .put("before", before == null || skipped > 0 ? null : detail.text(before))
        .put("culprit", position(example.culprit()))
        .texts("threads", threads.stream().map(this::threadName).toList())
        .objects("calls", calls.stream().map(this::call).toList())
        .objects("around", around.stream().map(this::call).toList())
        .put("walk", walk())
        .texts("cuts", cuts());
  }

  private Data walk() {
    String initial = skipped == 0 ? walk.initial() : walk.order().get(skipped - 1).state();
    return new Data()
        .put("initial", detail.text(initial))
        .put("skipped", skipped)
        .put("longest", walk.longest())
        .put("stuck", position(walk.stuck()))
        .objects("order", walk.order().stream().skip(skipped).map(this::stride).toList());
  }

  private Data stride(LinearizedCall stride) {
    return new Data()
        .put("call", position(stride.call()))
        .put("state", detail.text(stride.state()));
  }

  private int position(int operation) {
    return Collections.binarySearch(kept, operation);
  }

  private List<String> cuts() {
    List<String> cuts = new ArrayList<>();
    int missing = example.operations().size() - kept.size();
    if (missing > 0) {
      cuts.add("Not drawn: " + count(missing, "call") + "; --format json has them all.");
    }
    if (skipped > 0) {
      cuts.add("The order is shown from the state after " + count(skipped, "step") + ".");
    }
    return cuts;
  }

  /** At one stamp, starts come before ends: calls that share a stamp overlap. */
  private Data call(Operation call) {
    List<String> callbacks =
        call.callbacks().stream().limit(detail.parts).map(CallWords::of).toList();
    return new Data()
        .put("text", detail.text(CallWords.of(call)))
        .put("thread", threads.indexOf(call.thread()))
        .put("from", 2 * Arrays.binarySearch(stamps, call.start()))
        .put("to", 2 * Arrays.binarySearch(stamps, call.end()) + 1)
        .put("pending", call.isPending())
        .put("site", call.site() == null ? null : detail.text(call.site().toString()))
        .texts("callbacks", detail.texts(callbacks));
  }

  /** Threads may share a name; their ids tell them apart. */
  private String threadName(long id) {
    String name = finding.threadNames().getOrDefault(id, "");
    if (name.isEmpty()) {
      return Long.toString(id);
    }
    boolean shared = Collections.frequency(finding.threadNames().values(), name) > 1;
    return detail.text(shared ? name + "#" + id : name);
  }
}
