package dev.lintrace.report.html;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;

import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.RepairVerification;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.RepairMessages;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A finding's repairs for the page, each section amid the lines around it. */
final class HtmlRepairs {
  private HtmlRepairs() {}

  static Data of(Diagnosis diagnosis, DetailLevel detail) {
    List<Repair> repairs = diagnosis.repairs();
    List<String> notes = new ArrayList<>(diagnosis.notes().stream().limit(detail.steps).toList());
    if (repairs.size() > detail.parts
        || repairs.stream().anyMatch(repair -> repair.sections().size() > detail.parts)) {
      notes.add("Some repairs or sections are not shown; --format json has them all.");
    }
    String command = diagnosis.command();
    return new Data()
        .objects(
            "repairs",
            repairs.stream()
                .limit(detail.parts)
                .map(repair -> repair(repair, diagnosis.sound(), detail))
                .toList())
        .put("evidence", repairs.isEmpty() ? null : RepairMessages.evidence(diagnosis))
        .texts("notes", detail.texts(notes))
        .put("command", command == null ? null : detail.text(command));
  }

  private static Data repair(Repair repair, int sound, DetailLevel detail) {
    String cost = "rules out " + number(repair.disables()) + " of " + count(sound, "correct run");
    RepairVerification tried = repair.verification();
    String left = ExplorationMessages.leftBy(tried);
    return new Data()
        .put("advice", detail.text(RepairMessages.advice(repair)))
        .put(
            "verification",
            tried == null ? null : detail.text(ExplorationMessages.verification(tried)))
        .put("left", left == null ? null : detail.text(left))
        .put("cost", sound == 0 ? null : cost)
        .objects(
            "sections",
            repair.sections().stream()
                .limit(detail.parts)
                .map(one -> section(one, detail))
                .toList());
  }

  private static Data section(AtomicSection section, DetailLevel detail) {
    StringBuilder where = new StringBuilder("In " + section.start().method());
    for (int i = section.callers().size() - 1; i >= 0; i--) {
      Site caller = section.callers().get(i);
      where.append(", called by ").append(caller.method()).append(" at ").append(caller);
    }
    where.append(": from ").append(RepairMessages.end(section.first()));
    where.append(" to ").append(RepairMessages.end(section.last()));
    return new Data()
        .put("text", detail.text(where.toString()))
        .objects("lines", lines(section, detail));
  }

  private static List<Data> lines(AtomicSection section, DetailLevel detail) {
    List<String> text =
        Stream.of(section.above(), section.source(), section.below())
            .flatMap(List::stream)
            .toList();
    List<Data> lines = new ArrayList<>();
    int half = detail.lines / 2;
    for (int i = 0; i < text.size(); i++) {
      int number = section.from() - section.above().size() + i;
      if (i < half || i >= text.size() - half) {
        lines.add(
            new Data()
                .put("number", number)
                .put("text", detail.text(text.get(i).replace("\t", "    ")))
                .put("hot", number >= section.from() && number <= section.to())
                .put("note", note(section, number)));
      } else if (i == half) {
        lines.add(
            new Data().put("text", "(" + count(text.size() - 2 * half, "line") + " left out)"));
      }
    }
    return lines;
  }

  private static String note(AtomicSection section, int line) {
    if (line == section.from()) {
      return line == section.to() ? "make this atomic" : "make atomic from here";
    }
    return line == section.to() ? "to here" : "";
  }
}
