package dev.lintrace.checker.analysis.memorymodel;

import static dev.lintrace.checker.result.Diagram.label;
import static dev.lintrace.checker.result.text.TextFormat.count;

import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Content;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Delay;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Example;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Link;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Step;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Target;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelViolation.Why;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.result.Advice;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingText;
import dev.lintrace.checker.result.SourceSpan;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.EventDescription;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes accesses that a memory model has no order for, in a column for each thread. */
final class MemoryModelDescriber {
  private static final int MOST_NAMED = 4;
  private static final int MOST_CONTENTS = 12;

  private final MemoryModelViolation found;
  private final MemoryModel broken;
  private final Example example;
  private final List<Step> steps;

  /** As opposed to a Java program. */
  private final boolean isFromFile;

  MemoryModelDescriber(MemoryModelViolation found) {
    this.found = found;
    broken = MemoryModels.of(found.property());
    example = found.example();
    steps = example.steps();
    isFromFile =
        steps.stream().map(Step::site).allMatch(site -> site != null && site.label() != null);
  }

  Finding finding() {
    String title = title();
    String explanation = explanation();
    List<String> sentences = List.of(explanation, allowance());
    FindingText text =
        new FindingText(title, title, brief(), sentences, isFromFile ? null : "time", null);
    List<String> fixes = example.delays().stream().map(this::advice).toList();
    List<SourceSpan> gaps = gaps(fixes);
    return Finding.of(found.property().name(), found.className(), shape(), text)
        .seen(found.occurrences(), found.tests())
        .with(columns())
        .with(new Advice(spans(gaps), fixes, List.of(), Diagnosis.NONE))
        .with(MemoryModelJson.of(example, explanation, fixes, isFromFile ? List.of() : gaps));
  }

  private String title() {
    List<String> locations = new ArrayList<>();
    for (Step step : steps) {
      if (step.target() != null) {
        locations.add(step.target().location());
      }
    }
    example.lasts().forEach(last -> locations.add(last.location()));
    String named = listOf(locations.stream().distinct().toList(), MOST_NAMED);
    return "The accesses to " + named + " are not " + MemoryModels.adjective(broken);
  }

  private String brief() {
    String allowing = example.allowedBy() == null ? "no model" : example.allowedBy().name();
    return "not "
        + broken.name()
        + (example.weakerUndecided() ? "" : "; " + allowing + " allows the finding");
  }

  /** A word for each thread, sorted, since the threads may swap roles. */
  private String shape() {
    Map<Integer, Set<String>> threads = new HashMap<>();
    for (Step step : steps) {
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
    Set<Integer> overtaken =
        example.delays().stream().map(Delay::store).collect(Collectors.toSet());
    List<Diagram.Step> drawn = new ArrayList<>();
    for (Step step : steps) {
      Diagram.Lane lane = new Diagram.Lane(step.thread(), step.what().threadName());
      String mark = overtaken.contains(drawn.size()) ? "overtaken" : null;
      drawn.add(new Diagram.Step(lane, action(step), place(step), mark));
    }
    String contents =
        contents("At first ", example.initials()) + contents("In the end ", example.lasts());
    return new Diagram(Diagram.Layout.COLUMNS, drawn, List.of(), contents.strip(), "", null);
  }

  /** Such as "writes x = 1 (opaque)". */
  private static String action(Step step) {
    EventDescription what = step.what();
    Target target = step.target();
    String mode = what.modeName() == null ? "" : " (" + what.modeName() + ")";
    if (target == null) {
      String call = Objects.requireNonNullElse(what.call(), "its work");
      return switch (what.kind()) {
        case BEGIN -> "begins " + call + " at moment " + step.moment();
        case END -> "ends " + call + " at moment " + step.moment();
        default -> "fence" + mode;
      };
    }
    return switch (what.kind()) {
      case ACQUIRE -> "locks " + target.location();
      case RELEASE -> "unlocks " + target.location();
      default -> access(target) + mode;
    };
  }

  private static String access(Target target) {
    if (target.read() == null) {
      return "writes " + target.location() + " = " + target.written();
    }
    return target.written() == null
        ? "reads " + target.location() + " = " + target.read()
        : "updates " + target.location() + " from " + target.read() + " to " + target.written();
  }

  /** Its own line, and the line of the traced call that led there. Empty if neither is known. */
  private static String place(Step step) {
    List<Site> stack = step.what().stack();
    Site site = step.site();
    if (site == null) {
      return "";
    }
    return stack.size() == 1 ? site.toString() : site + " from " + stack.get(0);
  }

  private static String contents(String lead, List<Content> contents) {
    List<String> equations =
        contents.stream().map(one -> one.location() + " = " + one.value()).toList();
    return contents.isEmpty() ? "" : lead + listOf(equations, MOST_CONTENTS) + ". ";
  }

  private String explanation() {
    List<Link> links = example.contradiction();
    if (links.isEmpty()) {
      String orders =
          switch (broken) {
            case TSO -> "However the threads interleave and their stores wait in buffers";
            case PSO -> "However the threads interleave and their stores wait or swap in buffers";
            default -> "However the threads interleave";
          };
      String last = example.lasts().isEmpty() ? "" : ", or memory ends with another";
      return orders + ", some read sees another value than it did" + last + ".";
    }
    if (links.get(0).why() == Why.NEVER_WRITTEN) {
      return label(links.get(0).before()) + " reads a value that nothing else has written.";
    }
    List<String> clauses = new ArrayList<>();
    for (Link link : links) {
      String verb = clauses.isEmpty() ? " must take effect before " : " before ";
      clauses.add(label(link.before()) + verb + label(link.after()) + " (" + reason(link) + ")");
    }
    return listOf(clauses, clauses.size()) + ": no order does all that.";
  }

  private static String reason(Link link) {
    return switch (link.why()) {
      case PROGRAM_ORDER -> "program order";
      case FENCE -> "a fence lies between";
      case REAL_TIME -> "real time";
      case SEEN -> "which saw it";
      case MISSED -> "which it did not see";
      case OVERWRITTEN -> "whose value its thread read later";
      case LAST -> "whose value remained";
      case NEVER_WRITTEN -> "never written";
    };
  }

  private String allowance() {
    if (example.weakerUndecided()) {
      return "Time or memory ran out before it was known whether a weaker model allows this.";
    }
    MemoryModel model = example.allowedBy();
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
    Step store = steps.get(delay.store());
    Step overtaker = steps.get(delay.overtaker());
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

  private static String located(int index, Step step) {
    return label(index) + (step.site() == null ? "" : " at " + step.site());
  }

  /** From each overtaken store to its overtaker; both lines apart if no method holds the two. */
  private List<SourceSpan> gaps(List<String> fixes) {
    List<SourceSpan> gaps = new ArrayList<>();
    for (int i = 0; i < fixes.size(); i++) {
      String note = fixes.get(i);
      Site store = steps.get(example.delays().get(i).store()).site();
      Site later = steps.get(example.delays().get(i).overtaker()).site();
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
      Step step = steps.get(i);
      if (step.site() != null) {
        String note = label(i) + " " + step.what().threadName() + ": " + action(step);
        spans.add(new SourceSpan(step.site(), note));
      }
    }
    return spans;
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
