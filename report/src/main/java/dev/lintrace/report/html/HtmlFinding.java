package dev.lintrace.report.html;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.report.html.DetailLevel.BRIEF;

import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.OccurrenceMessages;
import dev.lintrace.report.text.InterleavingTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A finding as the page's script reads it. */
record HtmlFinding(InputResult input, Finding finding, @Nullable ExplorationSummary search) {
  /** A signature is of use only whole. */
  private static final int LONGEST_SIGNATURE = 2_000;

  private static final int LONGEST_COMMAND = 20_000;

  boolean isAccepted() {
    return input.accepts(finding);
  }

  /** Its heading alone. */
  JsonObject listed() {
    String trace = input.trace() == null ? "" : input.trace() + ": ";

    return new JsonObject()
        .put("owner", BRIEF.text(Objects.requireNonNullElse(finding.className(), input.path())))
        .put("group", group(finding.tests()))
        .put("title", BRIEF.text(trace + finding.text().heading()))
        .put("seen", OccurrenceMessages.tag(finding))
        .put("accepted", isAccepted());
  }

  JsonObject drawn(DetailLevel detail) {
    JsonObject data =
        listed()
            .put("explanation", detail.first(finding.text().explanation(), detail.steps))
            .put(
                "diagram",
                finding.diagram().isEmpty()
                    ? null
                    : new HtmlDiagram(finding.diagram(), detail).json())
            .put("fixes", detail.first(finding.advice().fixes(), detail.items))
            .put("diagnosis", HtmlRepairs.of(finding.diagnosis(), detail));
    Witness witness = finding.witness();
    if (witness != null && search != null) {
      data.put("witness", witness(witness, ExplorationMessages.replay(witness, search), detail));
    }
    List<String> facts = new ArrayList<>();
    String seen = OccurrenceMessages.seen(finding);
    facts.add("In " + input.name() + "." + (seen == null ? "" : " " + seen));
    facts.addAll(OccurrenceMessages.tests(finding.tests()));
    facts.addAll(finding.advice().hints());
    if (isAccepted()) {
      facts.add("The baseline accepts this finding, which may hide another on the same object.");
    }
    String signature = finding.signature();
    if (signature.length() <= LONGEST_SIGNATURE) {
      data.put("signature", signature);
    }
    return data.put("facts", detail.texts(facts));
  }

  private static JsonObject witness(Witness witness, String replay, DetailLevel detail) {
    List<List<String>> rows = InterleavingTable.rows(witness).stream().map(BRIEF::texts).toList();
    return new JsonObject()
        .put("client", detail.text(witness.client()))
        .put("setup", detail.text(witness.setup()))
        .put("rows", rows)
        .put("replay", replay.length() <= LONGEST_COMMAND ? PrintableText.of(replay) : null);
  }

  private static String group(TestNames tests) {
    boolean certain = !tests.certain().isEmpty();
    List<String> names = certain ? tests.certain() : tests.candidates();
    if (names.isEmpty()) {
      return "";
    }
    String others = names.size() == 1 ? "" : " and " + count(names.size() - 1, "other");
    return (certain ? "In the test " : "Perhaps in ") + BRIEF.text(names.get(0)) + others;
  }
}
