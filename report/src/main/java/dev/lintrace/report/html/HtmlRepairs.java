package dev.lintrace.report.html;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;

import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.RepairVerification;
import dev.lintrace.report.messages.RepairMessages;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A finding's repairs for the page, each section amid the lines around it. */
final class HtmlRepairs {
  private HtmlRepairs() {}

  static JsonObject of(Diagnosis diagnosis, DetailLevel detail) {
    List<Repair> repairs = diagnosis.repairs();
    List<String> notes = new ArrayList<>(diagnosis.notes().stream().limit(detail.steps).toList());
    if (repairs.size() > detail.items
        || repairs.stream().anyMatch(repair -> repair.sections().size() > detail.items)) {
      notes.add("Some repairs or sections are not shown; --format json has them all.");
    }
    String command = diagnosis.command();
    return new JsonObject()
        .put(
            "repairs",
            repairs.stream()
                .limit(detail.items)
                .map(repair -> repair(repair, diagnosis.passing(), detail))
                .toList())
        .put("evidence", repairs.isEmpty() ? null : RepairMessages.evidence(diagnosis))
        .put("notes", detail.texts(notes))
        .put("command", command == null ? null : detail.text(command));
  }

  private static JsonObject repair(Repair repair, int passing, DetailLevel detail) {
    String cost = "rules out " + number(repair.disables()) + " of " + count(passing, "correct run");
    RepairVerification tried = repair.verification();
    String left = RepairMessages.leftBy(tried);
    return new JsonObject()
        .put("advice", detail.text(RepairMessages.advice(repair)))
        .put("verification", tried == null ? null : detail.text(RepairMessages.verification(tried)))
        .put("left", left == null ? null : detail.text(left))
        .put("cost", passing == 0 ? null : cost)
        .put(
            "sections",
            repair.sections().stream()
                .limit(detail.items)
                .map(one -> section(one, detail))
                .toList());
  }

  private static JsonObject section(AtomicSection section, DetailLevel detail) {

    return new JsonObject()
        .put("text", detail.text(RepairMessages.extent(section)))
        .put("lines", lines(section, detail));
  }

  private static List<JsonObject> lines(AtomicSection section, DetailLevel detail) {
    List<String> text =
        Stream.of(section.above(), section.source(), section.below())
            .flatMap(List::stream)
            .toList();
    List<JsonObject> lines = new ArrayList<>();
    int half = detail.lines / 2;
    for (int i = 0; i < text.size(); i++) {
      int number = section.from() - section.above().size() + i;
      if (i < half || i >= text.size() - half) {
        lines.add(
            new JsonObject()
                .put("number", number)
                .put("text", detail.text(text.get(i).replace("\t", "    ")))
                .put("inSection", number >= section.from() && number <= section.to())
                .put("note", note(section, number)));
      } else if (i == half) {
        lines.add(
            new JsonObject()
                .put("text", "(" + count(text.size() - 2 * half, "line") + " left out)"));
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
