package dev.lintrace.report.messages;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;

import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Content;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Delay;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Example;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Link;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Step;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Target;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Why;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryModel;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.EventDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The sentences that every form of report says of a check against a memory model. */
public final class OrderWords {
  private static final int MOST_NAMED = 4;
  private static final int MOST_CONTENTS = 12;

  private OrderWords() {}

  public static String headline(InputResult input) {
    String model = adjective(MemoryModels.of(input.property()));
    long parts = input.findings().stream().mapToLong(Finding::occurrences).sum();
    if (parts > 0) {
      String objects =
          " on "
              + number(input.counts().violations())
              + " of "
              + count(input.counts().objects(), "object");
      boolean hasCalls = input.counts().operations() > 0;
      return "not " + model + (hasCalls ? ": " + times(parts) + objects : "");
    }
    if (input.doubts().isEmpty()) {
      return input.accesses() == 0
          ? "nothing was checked"
          : holds(MemoryModels.of(input.property()));
    }
    return input.accesses() == 0 ? "nothing was checked" : "not decided whether " + model;
  }

  private static String holds(MemoryModel model) {
    return model == MemoryModel.SC ? adjective(model) : "allowed by " + model.name();
  }

  private static String adjective(MemoryModel model) {
    return model == MemoryModel.SC ? "sequentially consistent" : model.name();
  }

  public static String times(long times) {
    return times == 1 ? "once" : number(times) + " times";
  }

  public static String title(MemoryModelFinding finding) {
    List<String> locations = new ArrayList<>();
    for (Step step : finding.example().steps()) {
      if (step.target() != null) {
        locations.add(step.target().location());
      }
    }
    finding.example().lasts().forEach(last -> locations.add(last.location()));
    return "The accesses to %s are not %s"
        .formatted(
            listOf(locations.stream().distinct().toList(), MOST_NAMED),
            adjective(MemoryModels.of(finding.property())));
  }

  public static String label(int step) {
    return "[" + (step + 1) + "]";
  }

  /** Such as "writes x = 1 (opaque)". */
  public static String deed(Step step) {
    EventDescription what = step.what();
    Target target = step.target();
    String mode = what.mode() == null ? "" : " (" + what.mode() + ")";
    if (target == null) {
      String call = Objects.requireNonNullElse(what.call(), "its work");
      return switch (what.kind()) {
        case BEGIN -> "begins " + call + " at moment " + step.moment();
        case END -> "ends " + call + " at moment " + step.moment();
        default -> "fence" + mode;
      };
    }
    String location = target.location();
    return switch (what.kind()) {
      case LOCK -> "locks " + location;
      case UNLOCK -> "unlocks " + location;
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
  public static String place(Step step) {
    List<Site> stack = step.what().stack();
    Site site = step.site();
    if (site == null) {
      return "";
    }
    return stack.size() == 1 ? site.toString() : site + " from " + stack.get(0);
  }

  /** What memory held before and after. */
  public static List<String> contents(Example example) {
    List<String> sentences = new ArrayList<>();
    if (!example.initials().isEmpty()) {
      sentences.add("At first " + equations(example.initials()) + ".");
    }
    if (!example.lasts().isEmpty()) {
      sentences.add("In the end " + equations(example.lasts()) + ".");
    }
    return sentences;
  }

  private static String equations(List<Content> contents) {
    return listOf(
        contents.stream().map(one -> one.location() + " = " + one.value()).toList(), MOST_CONTENTS);
  }

  public static String explanation(MemoryModelFinding finding) {
    List<Link> links = finding.example().contradiction();
    if (links.isEmpty()) {
      String orders =
          switch (MemoryModels.of(finding.property())) {
            case TSO -> "However the threads interleave and their stores wait in buffers";
            case PSO -> "However the threads interleave and their stores wait or swap in buffers";
            default -> "However the threads interleave";
          };
      String last = finding.example().lasts().isEmpty() ? "" : ", or memory ends with another";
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

  public static String allowance(MemoryModelFinding finding) {
    if (finding.example().weakerUndecided()) {
      return "Time or memory ran out before it was known whether a weaker model allows this.";
    }
    MemoryModel model = finding.example().allowedBy();
    if (model == null) {
      return "None of SC, TSO and PSO allows this."
          + (isFromFile(finding)
              ? ""
              : " A compiler may reorder plain accesses, and so may a processor such as ARM;"
                  + " volatile forbids both.");
    }
    return "The strongest model that allows this is "
        + (model == MemoryModel.TSO
            ? "TSO, where a read may overtake its thread's stores."
            : "PSO, where a thread's stores may also overtake each other.");
  }

  public static String advice(MemoryModelFinding finding, Delay delay) {
    Step store = finding.example().steps().get(delay.store());
    Step overtaker = finding.example().steps().get(delay.overtaker());
    String between =
        " is missing between the store %s and the later access %s."
            .formatted(located(delay.store(), store), located(delay.overtaker(), overtaker));
    if (isFromFile(finding)) {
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

  /** As opposed to a Java program. */
  public static boolean isFromFile(MemoryModelFinding finding) {
    return finding.example().steps().stream()
        .map(Step::site)
        .allMatch(site -> site != null && site.label() != null);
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
