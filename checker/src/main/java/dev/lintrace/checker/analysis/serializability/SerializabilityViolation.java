package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.result.Advice;
import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Diagram.Edge;
import dev.lintrace.checker.result.Diagram.Endpoint;
import dev.lintrace.checker.result.Diagram.Lane;
import dev.lintrace.checker.result.Diagram.Layout;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingText;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.SourceSpan;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Violations of one shape. The example is a cycle of transactions: each comes before the next, and
 * the last before the first. The first is the one that was interrupted, between its two accesses.
 *
 * @param occurrences how many transactions were interrupted between those two places
 */
public record SerializabilityViolation(long occurrences, List<Step> cycle, TestNames tests)
    implements Serializable {

  private static final String LEGEND =
      "Each call in a cycle must come before the next, so no order of whole calls explains the"
          + " accesses. Correct lock-free code often has such cycles; --property linearizability"
          + " tells whether a result was wrong.";

  /**
   * One transaction. Its {@code out} conflicts with the next one's {@code in}. Where a fork or a
   * join orders the two, the other side is null; where their thread's own order does, both are.
   *
   * @param call null for an event that stands alone
   * @param site where the call was made, if known
   * @param began the number of its first event
   */
  public record Step(
      int thread,
      String threadName,
      @Nullable String call,
      @Nullable Site site,
      long began,
      @Nullable CycleAccess in,
      @Nullable CycleAccess out)
      implements Serializable {}

  /** Both as one, with the shorter cycle. */
  public SerializabilityViolation plus(SerializabilityViolation other) {
    SerializabilityViolation shorter = other.cycle.size() < cycle.size() ? other : this;
    return new SerializabilityViolation(
        occurrences + other.occurrences, shorter.cycle, tests.plus(other.tests));
  }

  public Finding describe() {
    Step interrupted = cycle.get(0);
    String call = interrupted.call();
    String title =
        (call == null || call.contains(".") ? "" : "A ")
            + call
            + " is interrupted between "
            + line(interrupted.out(), "its last event")
            + " and "
            + line(interrupted.in(), "its end");
    String shape =
        String.join(
            " ", call == null ? "-" : call, shape(interrupted.out()), shape(interrupted.in()));
    FindingText text = new FindingText(title, title, title, List.of(), "call", null);
    return Finding.of(SerializabilityAnalysis.PROPERTY.name(), className(), shape, text)
        .seen(occurrences, tests)
        .with(graph())
        .with(new Advice(spans()))
        .with(json());
  }

  /** That of the interrupted call; null in a file. */
  private @Nullable String className() {
    CycleAccess out = cycle.get(0).out();
    String name = out == null || out.stack().isEmpty() ? "" : out.stack().get(0).className();
    return name.isEmpty() ? null : name;
  }

  /** The line in the call's own method. */
  private static String line(@Nullable CycleAccess access, String otherwise) {
    if (access == null) {
      return otherwise;
    }
    return access.stack().isEmpty() ? "event " + access.event() : place(access.stack().get(0));
  }

  private static String place(Site site) {
    return site.label() == null ? site.toString() : "location " + site.label();
  }

  /** With no line number, which any edit further up would change. */
  private static String shape(@Nullable CycleAccess access) {
    if (access == null) {
      return "-";
    }
    String action = access.kind().name().toLowerCase(Locale.ROOT);
    if (access.stack().isEmpty()) {
      return action;
    }
    Site site = access.stack().get(access.stack().size() - 1);
    return action + "@" + Objects.requireNonNullElse(site.label(), site.method());
  }

  private Diagram graph() {
    List<Diagram.Step> nodes = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < cycle.size(); i++) {
      Step step = cycle.get(i);
      Lane lane = new Lane(step.thread(), step.threadName());
      String text = Objects.requireNonNullElse(step.call(), "an access outside any call");
      String place = step.site() == null || step.call() == null ? "" : place(step.site());
      String mark = i == 0 ? "interrupted" : null;
      nodes.add(new Diagram.Step(lane, text, place, step.began(), step.began(), mark, List.of()));

      int next = (i + 1) % cycle.size();
      Endpoint out = step.out() == null ? null : endpoint(step.out());
      CycleAccess entered = cycle.get(next).in();
      Endpoint in = entered == null ? null : endpoint(entered);
      edges.add(new Edge(i, next, "before", "in the order of their thread", out, in));
    }
    return new Diagram(Layout.GRAPH, nodes, edges, "", LEGEND, null);
  }

  private static Endpoint endpoint(CycleAccess access) {
    String verb =
        switch (access.kind()) {
          case READ, BEGIN_READ, END_READ -> "reads";
          case ACQUIRE -> "locks";
          case RELEASE -> "unlocks";
          case ACQUIRE_SHARED -> "read-locks";
          case RELEASE_SHARED -> "read-unlocks";
          case FORK -> "starts";
          case JOIN -> "joins";

          default -> "writes";
        };
    List<String> stack = access.stack().stream().map(SerializabilityViolation::place).toList();
    return new Endpoint(verb + " " + access.location(), stack, access.event());
  }

  private List<SourceSpan> spans() {
    List<SourceSpan> spans = new ArrayList<>();
    for (Step step : cycle) {
      for (CycleAccess access : Arrays.asList(step.out(), step.in())) {
        if (access != null && !access.stack().isEmpty()) {
          String note = step.threadName() + " " + endpoint(access).sentence();
          spans.add(new SourceSpan(access.stack().get(0), note));
        }
      }
    }
    return spans;
  }

  private JsonObject json() {
    List<JsonObject> calls = new ArrayList<>();
    List<JsonObject> steps = new ArrayList<>();
    for (Step step : cycle) {
      if (step.call() != null) {
        calls.add(json(step));
      }
      steps.add(
          json(step).putIfPresent("in", json(step.in())).putIfPresent("out", json(step.out())));
    }
    return new JsonObject()
        .put("model", null)
        .put("operations", calls)
        .put("culprit", 0)
        .put("cycle", steps);
  }

  private static JsonObject json(Step step) {
    String call = step.call();
    return new JsonObject()
        .put("thread", step.thread())
        .put("threadName", step.threadName())
        .put("op", call == null ? null : call.substring(call.lastIndexOf('.') + 1))
        .put("call", step.began())
        .putIfPresent("site", step.site());
  }

  private static @Nullable JsonObject json(@Nullable CycleAccess access) {
    if (access == null) {
      return null;
    }
    String action = access.kind().name().toLowerCase(Locale.ROOT);
    return new JsonObject()
        .put("action", action.replaceFirst("^(begin|end)_", "").replace('_', '-'))
        .put("target", access.location())
        .put("event", access.event())
        .put("stack", List.copyOf(access.stack()));
  }
}
