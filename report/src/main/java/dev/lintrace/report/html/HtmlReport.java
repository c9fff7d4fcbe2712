package dev.lintrace.report.html;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;
import static dev.lintrace.report.html.DetailLevel.BRIEF;
import static dev.lintrace.report.html.DetailLevel.FULL;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.Headlines;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The interactive page. Each list on it has an allowance of bytes; with the template they come to
 * less than 2 MB, whatever the result. The worst comes first, so that it is the last to be cut.
 */
public final class HtmlReport {
  private static final int DRAWN_BYTES = 1_100_000;
  private static final int ONE_FINDING_BYTES = 200_000;
  private static final int LISTED_BYTES = 300_000;

  /** For each of inputs, unknown reasons, coverage and warnings. */
  private static final int LIST_BYTES = 100_000;

  private static final int MOST_LEFT_OUT = 40;

  private final CheckResult result;
  private final List<InputResult> inputs;
  private final List<String> omitted = new ArrayList<>();

  private HtmlReport(CheckResult result) {
    this.result = result;
    inputs =
        result.inputs().stream()
            .sorted(Comparator.comparing(InputResult::verdict).reversed())
            .toList();
  }

  public static void write(CheckResult result, Writer out) throws IOException {
    PageTemplate.write(new HtmlReport(result).page(), out);
  }

  private JsonObject page() {
    JsonObject page = new JsonObject().put("verdict", result.verdict().label());
    if (isOfSeveral()) {
      page.put("several", Headlines.share(result, "input"));
    }
    ExplorationSummary search = result.exploration();
    if (search != null) {
      page.put("explored", FULL.texts(ExplorationMessages.scope(inputs.get(0), search)));
    }
    return page.put("findings", findings())
        .put("inputs", list("inputs", input -> Stream.of(input(input))))
        .put("undecided", list("reasons for not deciding", this::undecided))
        .put("coverage", list("checked classes", this::coverage))
        .put("warnings", list("warnings", this::warnings))
        .put("omitted", omitted);
  }

  private boolean isOfSeveral() {
    return inputs.size() != 1;
  }

  private List<JsonObject> findings() {
    List<HtmlFinding> all =
        inputs.stream()
            .flatMap(
                input ->
                    input.findings().stream()
                        .map(one -> new HtmlFinding(input, one, result.exploration())))
            .sorted(Comparator.comparing(HtmlFinding::isAccepted))
            .toList();
    List<JsonObject> kept = fitting(all.stream().map(HtmlReport::drawn), DRAWN_BYTES);
    int drawn = kept.size();
    kept.addAll(fitting(all.stream().skip(drawn).map(HtmlFinding::listed), LISTED_BYTES));
    if (drawn < all.size()) {
      omitted.add(
          "Of %s, %s are drawn, %s only listed and %s left out; --format json has them all."
              .formatted(
                  count(all.size(), "finding"),
                  number(drawn),
                  number(kept.size() - drawn),
                  number(all.size() - kept.size())));
    }
    return kept;
  }

  private static JsonObject drawn(HtmlFinding finding) {
    JsonObject full = finding.drawn(FULL);
    return PageTemplate.embed(full).length() <= ONE_FINDING_BYTES ? full : finding.drawn(BRIEF);
  }

  private <T> List<T> list(String noun, Function<InputResult, Stream<T>> entries) {
    List<T> all = inputs.stream().flatMap(entries).toList();
    List<T> kept = fitting(all.stream(), LIST_BYTES);
    if (kept.size() < all.size()) {
      omitted.add(
          "Of %s %s, %s are shown; the text report has them all."
              .formatted(number(all.size()), noun, number(kept.size())));
    }
    return kept;
  }

  /** The longest beginning of the list that the allowance has room for. */
  private static <T> List<T> fitting(Stream<T> items, int allowance) {
    List<T> kept = new ArrayList<>();
    int room = allowance;
    for (Iterator<T> rest = items.iterator(); rest.hasNext(); ) {
      T item = rest.next();
      room -= PageTemplate.embed(item).length() + 1;
      if (room < 0) {
        break;
      }
      kept.add(item);
    }
    return kept;
  }

  private JsonObject input(InputResult input) {
    return new JsonObject()
        .put("verdict", input.verdict().label())
        .put(
            "headline",
            Headlines.headline(input, result.exploration()) + Headlines.acceptance(input))
        .put("source", FULL.text(Headlines.source(input, result.exploration())));
  }

  private Stream<String> undecided(InputResult input) {
    return input.unknownReasons().stream()
        .map(unknown -> sentence(input, Headlines.reason(unknown, result.exploration())));
  }

  private Stream<String> warnings(InputResult input) {
    return input.warnings().stream().map(warning -> sentence(input, warning));
  }

  private String sentence(InputResult input, String text) {
    return (isOfSeveral() ? BRIEF.text(input.name()) + ": " : "") + FULL.text(text);
  }

  private Stream<JsonObject> coverage(InputResult input) {
    if (result.exploration() != null) {
      return Stream.empty();
    }
    boolean clean = input.rulesOutFaults();
    return input.coverage().stream()
        .map(one -> coverage(one, clean).put("input", BRIEF.text(input.path())));
  }

  private static JsonObject coverage(ClassCoverage one, boolean clean) {
    List<String> leftOut = new ArrayList<>();
    one.leftOut().entrySet().stream()
        .limit(MOST_LEFT_OUT)
        .forEach(left -> leftOut.add(count(left.getValue(), "call") + " of " + left.getKey()));
    if (one.leftOut().size() > MOST_LEFT_OUT) {
      leftOut.add("and calls of " + count(one.leftOut().size() - MOST_LEFT_OUT, "more method"));
    }

    JsonObject data =
        new JsonObject()
            .put("owner", FULL.text(Headlines.name(one)))
            .put("model", FULL.text(one.model()))
            .put("algorithms", FULL.text(String.join(", ", one.methods())))
            .put("objects", number(one.objects()))
            .put("checked", number(one.checked()))
            .put("overlapping", number(one.overlapping()))
            .put("leftOut", BRIEF.texts(leftOut));
    if (clean && one.callsPerFault() > 1) {
      data.put(
          "power",
          "That rules out a fault in 1 of every %s overlapping calls, with 95%% confidence."
              .formatted(number(one.callsPerFault())));
    }
    return data;
  }
}
