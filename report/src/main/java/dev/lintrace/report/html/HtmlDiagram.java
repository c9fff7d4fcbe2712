package dev.lintrace.report.html;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.times;

import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Diagram.Edge;
import dev.lintrace.checker.result.Diagram.Endpoint;
import dev.lintrace.checker.result.Diagram.Lane;
import dev.lintrace.checker.result.Diagram.Layout;
import dev.lintrace.checker.result.Diagram.Step;
import dev.lintrace.checker.result.Diagram.Transition;
import dev.lintrace.checker.result.Diagram.Walkthrough;
import dev.lintrace.checker.result.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A diagram for the page. Of a long one it keeps the end of the walkthrough, where that gets stuck,
 * or else both ends. Times become ranks, since a script's numbers are exact only up to 2^53.
 */
final class HtmlDiagram {
  private final Diagram diagram;
  private final DetailLevel detail;
  private final @Nullable Walkthrough walk;

  /** How many transitions at the start of the walkthrough are not shown. */
  private final int skipped;

  /** Indexes into the diagram's steps, ascending. */
  private final List<Integer> kept;

  private final List<Step> around;
  private final List<Edge> edges;
  private final List<Lane> lanes;
  private final long[] times;

  HtmlDiagram(Diagram diagram, DetailLevel detail) {
    this.diagram = diagram;
    this.detail = detail;
    walk = diagram.walkthrough();
    skipped = walk == null ? 0 : Math.max(0, walk.order().size() - detail.steps);
    kept = walk == null ? bothEnds() : nearTheEnd(walk);
    around = walk == null ? List.of() : nearest(walk.around());
    edges =
        diagram.edges().stream()
            .filter(edge -> position(edge.from()) >= 0 && position(edge.to()) >= 0)
            .toList();

    List<Step> all =
        Stream.concat(kept.stream().map(diagram.steps()::get), around.stream()).toList();
    Stream<Lane> used = all.stream().map(Step::lane).distinct();
    boolean byId = diagram.layout() == Layout.TIMELINE;
    lanes = (byId ? used.sorted(Comparator.comparingLong(Lane::thread)) : used).toList();
    times =
        LongStream.concat(
                all.stream().flatMapToLong(step -> LongStream.of(step.from(), step.to())),
                edges.stream()
                    .flatMap(edge -> Stream.of(edge.out(), edge.in()))
                    .filter(Objects::nonNull)
                    .mapToLong(Endpoint::time))
            .distinct()
            .sorted()
            .toArray();
  }

  private List<Integer> bothEnds() {
    int size = diagram.steps().size();
    int half = detail.steps / 2;
    int focus = diagram.focus();
    return IntStream.range(0, size)
        .filter(i -> i < half || i >= size - half || i == focus)
        .boxed()
        .toList();
  }

  private List<Integer> nearTheEnd(Walkthrough walk) {
    Set<Integer> steps = new TreeSet<>(List.of(diagram.focus(), walk.stuck()));
    walk.order().stream().skip(skipped).map(Transition::step).forEach(steps::add);
    Set<Integer> ordered = walk.order().stream().map(Transition::step).collect(Collectors.toSet());
    IntStream.range(0, diagram.steps().size())
        .boxed()
        .filter(step -> !ordered.contains(step))
        .sorted(Comparator.comparingInt(step -> Math.abs(step - walk.stuck())))
        .limit(detail.steps)
        .forEach(steps::add);
    return List.copyOf(steps);
  }

  private List<Step> nearest(List<Step> others) {
    double focus = (double) diagram.steps().get(diagram.focus()).from();
    return others.stream()
        .sorted(Comparator.comparingDouble(step -> Math.abs((double) step.from() - focus)))
        .limit(detail.around)
        .sorted(Comparator.comparingLong(Step::from))
        .toList();
  }

  JsonObject json() {
    return new JsonObject()
        .put("layout", diagram.layout().name().toLowerCase(Locale.ROOT))
        .put("threads", lanes.stream().map(lane -> lane.label(lanes, detail::text)).toList())
        .put(
            "steps",
            kept.stream().map(i -> step(diagram.steps().get(i)).put("number", i + 1)).toList())
        .put("around", around.stream().map(this::step).toList())
        .put("edges", edges.stream().map(this::edge).toList())
        .put("context", skipped > 0 ? "" : detail.text(diagram.context()))
        .put("legend", diagram.legend().replace(Diagram.MARK, "\u2715"))
        .put("walk", walk == null ? null : walkthrough(walk))
        .put("cuts", cuts());
  }

  /** At one time, starts come before ends: steps that share a time overlap. */
  private JsonObject step(Step step) {
    return new JsonObject()
        .put("text", detail.text(step.text()))
        .put("thread", lanes.indexOf(step.lane()))
        .put("from", rank(step.from()))
        .put("to", rank(step.to()) + 1)
        .put("pending", step.to() == Step.NEVER)
        .put("site", detail.text(step.place()))
        .put("mark", step.mark())
        .put("details", detail.first(step.details(), detail.items));
  }

  private JsonObject edge(Edge edge) {
    return new JsonObject()
        .put("from", position(edge.from()))
        .put("to", position(edge.to()))
        .put("relation", detail.text(edge.relation()))
        .put("reason", detail.text(edge.reason()))
        .put("out", endpoint(edge.out()))
        .put("in", endpoint(edge.in()));
  }

  private @Nullable JsonObject endpoint(@Nullable Endpoint access) {
    if (access == null) {
      return null;
    }
    return new JsonObject()
        .put("at", rank(access.time()))
        .put("label", detail.text(access.text()))
        .put("site", access.stack().isEmpty() ? "" : detail.text(access.stack().get(0)))
        .put("text", detail.text(access.sentence()));
  }

  private JsonObject walkthrough(Walkthrough walk) {
    String initial = skipped == 0 ? walk.initial() : walk.order().get(skipped - 1).state();
    List<JsonObject> order = new ArrayList<>();
    for (Transition one : walk.order().subList(skipped, walk.order().size())) {
      order.add(
          new JsonObject()
              .put("call", position(one.step()))
              .put("state", detail.text(one.state())));
    }
    return new JsonObject()
        .put("initial", detail.text(initial))
        .put("skipped", skipped)
        .put("longest", walk.longest())
        .put("stuck", position(walk.stuck()))
        .put("order", order);
  }

  private List<String> cuts() {
    List<String> cuts = new ArrayList<>();
    int missing = diagram.steps().size() - kept.size();
    if (missing > 0) {
      String steps = count(missing, diagram.layout() == Layout.COLUMNS ? "step" : "call");
      String where = walk == null ? " in the middle" : "";
      cuts.add("Not drawn: " + steps + where + "; --format json has them all.");
    }
    if (skipped > 0) {
      cuts.add("The order is shown from the state after " + count(skipped, "step") + ".");
    }
    return cuts;
  }

  /** Negative for a step that is not kept. */
  private int position(int step) {
    return Collections.binarySearch(kept, step);
  }

  private int rank(long time) {
    return 2 * Arrays.binarySearch(times, time);
  }
}
