package dev.lintrace.report.html;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.report.html.DetailLevel.BRIEF;

import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingSignature;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.report.messages.CallWords;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.FaultWords;
import dev.lintrace.report.messages.Headlines;
import dev.lintrace.report.messages.OrderWords;
import dev.lintrace.report.text.Interleaving;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finding as the page's script reads it. */
final class HtmlFinding {
  /** A signature is of use only whole. */
  private static final int LONGEST_SIGNATURE = 2_000;

  private static final int LONGEST_COMMAND = 20_000;

  private final InputResult input;
  private final Finding finding;
  private final @Nullable ExplorationSummary search;
  private final boolean accepted;

  HtmlFinding(InputResult input, Finding finding, @Nullable ExplorationSummary search) {
    this.search = search;
    this.input = input;
    this.finding = finding;
    accepted = input.accepts(finding);
  }

  boolean isAccepted() {
    return accepted;
  }

  /** Its heading alone. */
  Data listed() {
    boolean isOrder = finding instanceof MemoryModelFinding;
    String owner =
        isOrder && finding.className() == null ? input.path() : Headlines.name(finding.className());
    return new Data()
        .put("owner", BRIEF.text(owner))
        .put("group", group(finding.tests()))
        .put("title", title())
        .put(
            "seen",
            isOrder
                ? OrderWords.times(finding.occurrences())
                : count(finding.occurrences(), unit()))
        .put("accepted", accepted);
  }

  Data drawn(DetailLevel detail) {
    Data data = listed();
    List<String> facts = new ArrayList<>();
    if (finding instanceof LinearizabilityFinding calls) {
      new HtmlCalls(calls, detail).addTo(data);
      data.put("diagnosis", HtmlRepairs.of(calls.diagnosis(), detail));
      facts.add(
          "On %s in %s; the one drawn is %s."
              .formatted(count(calls.occurrences(), unit()), input.path(), calls.object()));
      String ignored = calls.example().ignoreHint();
      if (ignored != null) {
        facts.add("If that method need not be exact, --ignore '" + ignored + "' lifts this.");
      }
    } else if (finding instanceof SerializabilityFinding cycle) {
      new HtmlCycle(cycle, detail).addTo(data);
      facts.add("In " + count(cycle.occurrences(), "call") + " in " + input.path() + ".");
    } else if (finding instanceof MemoryModelFinding order) {
      HtmlOrder.addTo(data, order, detail);
      facts.add("Seen " + OrderWords.times(order.occurrences()) + " in " + input.name() + ".");
    } else if (finding instanceof FaultFinding faulty) {
      data.texts("fault", detail.texts(FaultWords.explanation(faulty.fault())));
      data.put("diagnosis", HtmlRepairs.of(faulty.diagnosis(), detail));
      facts.add("In " + count(faulty.occurrences(), unit()) + " of " + input.path() + ".");
    }
    Witness witness = finding.witness();
    if (witness != null && search != null) {
      data.put("witness", witness(witness, ExplorationMessages.replay(witness, search), detail));
    }
    TestNames tests = finding.tests();
    tests.certain().forEach(name -> facts.add("In the test " + name));
    tests.candidates().forEach(name -> facts.add("Perhaps in " + name));
    if (tests.truncated()) {
      facts.add("There may be more tests.");
    }
    if (accepted) {
      facts.add("The baseline accepts this finding, which may hide another on the same object.");
    }
    String signature = FindingSignature.of(finding);
    if (signature.length() <= LONGEST_SIGNATURE) {
      data.put("signature", signature);
    }
    return data.texts("facts", detail.texts(facts));
  }

  private static Data witness(Witness witness, String replay, DetailLevel detail) {
    List<Data> rows = new ArrayList<>();
    for (Interleaving.Row row : Interleaving.rows(witness)) {
      List<String> cells = List.of(row.thread(), row.call(), row.deed(), row.place());
      rows.add(new Data().texts("cells", BRIEF.texts(cells)));
    }
    return new Data()
        .put("client", detail.text(witness.client()))
        .put("setup", detail.text(witness.setup()))
        .objects("rows", rows)
        .put("replay", replay.length() <= LONGEST_COMMAND ? PrintableText.of(replay) : null);
  }

  private String unit() {
    if (search != null) {
      return "execution";
    }
    return finding instanceof LinearizabilityFinding ? "object" : "call";
  }

  private String title() {
    if (finding instanceof LinearizabilityFinding calls) {
      String culprit = CallWords.of(calls.example().operations().get(calls.example().culprit()));
      return BRIEF.text("Not " + Headlines.expectation(calls.model()) + ": " + culprit);
    }
    return BRIEF.text(
        (input.member() == null ? "" : input.member() + ": ") + Headlines.title(finding));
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
