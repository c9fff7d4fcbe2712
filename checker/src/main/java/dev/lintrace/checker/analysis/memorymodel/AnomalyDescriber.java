package dev.lintrace.checker.analysis.memorymodel;

import static dev.lintrace.checker.result.Diagram.label;
import static dev.lintrace.checker.result.text.TextFormat.count;

import dev.lintrace.checker.analysis.memorymodel.AnomalyStep.Target;
import dev.lintrace.checker.analysis.memorymodel.OrderingCycle.Link;
import dev.lintrace.checker.analysis.memorymodel.search.Anomaly;
import dev.lintrace.checker.analysis.memorymodel.search.Anomaly.Delay;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.result.Advice;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingText;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.SourceSpan;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.MemoryExecution;
import dev.lintrace.checker.trace.event.MemoryPartition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes accesses that a memory model has no order for, in a column for each thread. */
final class AnomalyDescriber {
  private static final int MOST_NAMED = 4;
  private static final int MOST_CONTENTS = 12;

  private final Property property;
  private final MemoryModel violated;
  private final MemoryExecution run;
  private final Anomaly anomaly;
  private final List<AnomalyStep> steps;
  private final Map<Integer, Integer> stepOfEvent = new HashMap<>();

  /** Between steps, not events. */
  private final List<Delay> delays;

  /** The values of locations before and after the steps. */
  private final JsonObject initials;

  private final JsonObject lasts;

  /** As opposed to a Java program. */
  private final boolean isFromFile;

  AnomalyDescriber(
      Property property, MemoryPartition partition, Anomaly anomaly, List<AnomalyStep> steps) {
    this.property = property;
    this.anomaly = anomaly;
    this.steps = steps;
    violated = MemoryModels.of(property);
    run = partition.execution();
    steps.forEach(step -> stepOfEvent.put(step.event(), stepOfEvent.size()));
    delays =
        anomaly.delays().stream()
            .map(delay -> new Delay(step(delay.store()), step(delay.overtaker())))
            .filter(delay -> delay.store() >= 0 && delay.overtaker() >= 0)
            .toList();
    initials = values(partition, anomaly.initials(), run::initial);
    lasts = values(partition, anomaly.lasts(), run::last);
    isFromFile =
        steps.stream()
            .map(AnomalyStep::site)
            .allMatch(site -> site != null && site.label() != null);
  }

  /** Negative for an event that is not shown. */
  private int step(int event) {
    return stepOfEvent.getOrDefault(event, -1);
  }

  private static JsonObject values(
      MemoryPartition partition, List<Integer> locations, IntFunction<OptionalLong> valueOf) {
    JsonObject values = new JsonObject();
    for (int at : locations) {
      valueOf.apply(at).ifPresent(v -> values.put(partition.location(at), partition.value(at, v)));
    }
    return values;
  }

  Finding finding() {
    String className =
        steps.stream()
            .map(step -> step.what().className())
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(null);
    String title = title();
    String explanation = explanation();
    List<String> sentences = List.of(explanation, allowance());
    FindingText text =
        new FindingText(title, title, brief(), sentences, isFromFile ? null : "time", null);
    List<SourceSpan> gaps = gaps();
    List<String> fixes = delays.stream().map(this::advice).toList();
    return Finding.of(property.name(), className, shape(), text)
        .with(columns())
        .with(new Advice(spans(gaps), fixes, List.of(), Diagnosis.NONE))
        .with(json(explanation, gaps));
  }

  private String title() {
    List<String> locations = new ArrayList<>();
    for (AnomalyStep step : steps) {
      if (step.target() != null) {
        locations.add(step.target().location());
      }
    }
    lasts.members().forEach(last -> locations.add(last.key()));
    String named = listOf(locations.stream().distinct().toList(), MOST_NAMED);
    return "The accesses to " + named + " are not " + MemoryModels.adjective(violated);
  }

  private String brief() {
    String allowing = anomaly.allowedBy() == null ? "no model" : anomaly.allowedBy().name();
    return "not "
        + violated.name()
        + (anomaly.weakerUndecided() ? "" : "; " + allowing + " allows the finding");
  }

  /** A word for each thread, sorted, since the threads may swap roles. */
  private String shape() {
    Map<Integer, Set<String>> threads = new HashMap<>();
    for (AnomalyStep step : steps) {
      Target target = step.target();
      if (target != null) {
        String action = step.what().operationName();
        Site site = step.site();
        String method = site == null || site.label() != null ? "" : "@" + site.method();
        String field = target.field().substring(target.field().lastIndexOf('.') + 1);
        threads
            .computeIfAbsent(step.thread(), thread -> new LinkedHashSet<>())
            .add(action + ":" + field + method);
      }
    }
    List<String> words =
        threads.values().stream().map(accesses -> String.join(",", accesses)).sorted().toList();
    return words.isEmpty() ? "final" : String.join(" ", words);
  }

  private Diagram columns() {
    Set<Integer> overtaken = delays.stream().map(Delay::store).collect(Collectors.toSet());
    List<Diagram.Step> drawn = new ArrayList<>();
    for (AnomalyStep step : steps) {
      Diagram.Lane lane = new Diagram.Lane(step.thread(), step.what().threadName());
      String mark = overtaken.contains(drawn.size()) ? "overtaken" : null;
      drawn.add(new Diagram.Step(lane, step.action(), step.place(), mark));
    }
    String contents = contents("At first ", initials) + contents("In the end ", lasts);
    return new Diagram(Diagram.Layout.COLUMNS, drawn, List.of(), contents.strip(), "", null);
  }

  private static String contents(String lead, JsonObject values) {
    List<String> equations =
        values.members().stream().map(one -> one.key() + " = " + one.value()).toList();
    return equations.isEmpty() ? "" : lead + listOf(equations, MOST_CONTENTS) + ". ";
  }

  private String explanation() {
    List<Link> links = OrderingCycle.in(run, violated, anomaly);
    if (links.isEmpty() || links.stream().anyMatch(link -> step(link.before()) < 0)) {
      String orders =
          switch (violated) {
            case TSO -> "However the threads interleave and their stores wait in buffers";
            case PSO -> "However the threads interleave and their stores wait or swap in buffers";
            default -> "However the threads interleave";
          };
      String last = lasts.members().isEmpty() ? "" : ", or memory ends with another";
      return orders + ", some read sees another value than it did" + last + ".";
    }
    if (links.get(0).why() == OrderingCycle.Why.NEVER_WRITTEN) {
      return label(step(links.get(0).before())) + " reads a value that nothing else has written.";
    }
    List<String> clauses = new ArrayList<>();
    for (Link link : links) {
      String verb = clauses.isEmpty() ? " must take effect before " : " before ";
      String pair = label(step(link.before())) + verb + label(step(link.after()));
      clauses.add(pair + " (" + link.why().phrase + ")");
    }
    return listOf(clauses, clauses.size()) + ": no order does all that.";
  }

  private String allowance() {
    if (anomaly.weakerUndecided()) {
      return "Time or memory ran out before it was known whether a weaker model allows this.";
    }
    MemoryModel model = anomaly.allowedBy();
    if (model == null) {
      return "None of SC, TSO and PSO allows this."
          + (isFromFile
              ? ""
              : " A compiler may reorder plain accesses, and so may a processor such as ARM;"
                  + " volatile forbids both.");
    }
    return "The strongest model that allows this is "
        + (model == MemoryModel.TSO
            ? "TSO, where a read may overtake its thread's stores."
            : "PSO, where a thread's stores may also overtake each other.");
  }

  private String advice(Delay delay) {
    AnomalyStep store = steps.get(delay.store());
    AnomalyStep overtaker = steps.get(delay.overtaker());
    String between =
        " is missing between the store %s and the later access %s."
            .formatted(located(delay.store(), store), located(delay.overtaker(), overtaker));
    if (isFromFile) {
      return "A sync" + between;
    }
    Target later = overtaker.target();
    return "volatile or a fence"
        + between
        + (later != null && later.written() != null
            ? " Make the second a volatile or release write, or put VarHandle.releaseFence() there."
            : " Make both accesses volatile, or put VarHandle.fullFence() there.");
  }

  private static String located(int index, AnomalyStep step) {
    return label(index) + (step.site() == null ? "" : " at " + step.site());
  }

  /** From each overtaken store to its overtaker; both lines apart if no method holds the two. */
  private List<SourceSpan> gaps() {
    List<SourceSpan> gaps = new ArrayList<>();
    for (Delay delay : delays) {
      String note = advice(delay);
      Site store = steps.get(delay.store()).site();
      Site later = steps.get(delay.overtaker()).site();
      if (store != null && later != null && leadsTo(store, later)) {
        gaps.add(new SourceSpan(store, later.line(), note, true));
      } else {
        Stream.of(store, later)
            .filter(Objects::nonNull)
            .forEach(site -> gaps.add(new SourceSpan(site, site.line(), note, true)));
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

  private List<SourceSpan> spans(List<SourceSpan> gaps) {
    List<SourceSpan> spans = new ArrayList<>(gaps);
    for (int i = 0; i < steps.size(); i++) {
      AnomalyStep step = steps.get(i);
      if (step.site() != null) {
        String note = label(i) + " " + step.what().threadName() + ": " + step.action();
        spans.add(new SourceSpan(step.site(), note));
      }
    }
    return spans;
  }

  private JsonObject json(String explanation, List<SourceSpan> gaps) {
    List<JsonObject> fences = new ArrayList<>();
    for (Delay delay : delays) {
      fences.add(
          new JsonObject()
              .put("store", delay.store())
              .put("overtaker", delay.overtaker())
              .put("advice", advice(delay)));
    }
    MemoryModel allowedBy = anomaly.allowedBy();
    String weaker = allowedBy == null ? null : allowedBy.name().toLowerCase(Locale.ROOT);
    // All the fences are one repair. A fence rules out no run that is sequentially consistent.
    List<JsonObject> sections =
        gaps.stream().map(gap -> JsonObject.ofLines(gap.site(), gap.to())).toList();
    JsonObject repair = new JsonObject().put("sections", sections).put("disables", 0);
    return new JsonObject()
        .put("model", null)
        .put("explanation", explanation)
        .put("allowedBy", anomaly.weakerUndecided() ? "unknown" : weaker)
        .put("operations", steps.stream().map(AnomalyStep::json).toList())
        .put("initial", initials)
        .put("final", lasts)
        .put("missingFences", fences)
        .put("repairs", isFromFile || gaps.isEmpty() ? List.of() : List.of(repair));
  }

  private static String listOf(List<String> items, int most) {
    if (items.size() > most) {
      return String.join(", ", items.subList(0, most - 1))
          + " and "
          + count(items.size() - most + 1L, "other");
    }
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
