package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.analysis.serializability.SerializabilityViolation.Step;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Describes a cycle of transactions for the reports, as a graph. */
final class CycleDescriber {
  private static final String LEGEND =
      "Each call in a cycle must come before the next, so no order of whole calls explains the"
          + " accesses. Correct lock-free code often has such cycles; --property linearizability"
          + " tells whether a result was wrong.";

  private final SerializabilityViolation found;
  private final List<Step> cycle;
  private final Step interrupted;

  CycleDescriber(SerializabilityViolation found) {
    this.found = found;
    cycle = found.cycle();
    interrupted = cycle.get(0);
  }

  Finding finding() {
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
    return Finding.of(Serializability.PROPERTY.name(), found.className(), shape, text)
        .seen(found.occurrences(), found.tests())
        .with(graph())
        .with(new Advice(spans()))
        .with(json());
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
    List<String> stack = access.stack().stream().map(CycleDescriber::place).toList();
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
