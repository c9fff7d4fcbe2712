package dev.lintrace.report.html;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.number;
import static dev.lintrace.report.html.DetailLevel.BRIEF;
import static dev.lintrace.report.html.DetailLevel.FULL;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ClassCoverage;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.report.messages.ExplorationMessages;
import dev.lintrace.report.messages.Headlines;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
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

  /** For each of inputs, doubts, coverage and warnings. */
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

  private Data page() {
    Data page = new Data().put("verdict", result.verdict().label());
    if (isOfSeveral()) {
      long alike =
          inputs.stream().map(InputResult::verdict).filter(result.verdict()::equals).count();
      page.put("several", number(alike) + " of " + count(inputs.size(), "input"));
    }
    ExplorationSummary search = result.exploration();
    if (search != null) {
      page.texts("explored", FULL.texts(ExplorationMessages.scope(inputs.get(0), search)));
    }
    return page.objects("findings", findings())
        .objects("inputs", list("inputs", input -> Stream.of(input(input))))
        .objects("doubts", list("reasons for not deciding", this::doubts))
        .objects("coverage", list("checked classes", this::coverage))
        .objects("warnings", list("warnings", this::warnings))
        .texts("omitted", omitted);
  }

  private boolean isOfSeveral() {
    return inputs.size() != 1;
  }

  private List<Data> findings() {
    List<HtmlFinding> all =
        inputs.stream()
            .flatMap(
                input ->
                    input.findings().stream()
                        .map(one -> new HtmlFinding(input, one, result.exploration())))
            .sorted(Comparator.comparing(HtmlFinding::isAccepted))
            .toList();
    List<Data> kept = fitting(all, HtmlReport::drawn, DRAWN_BYTES);
    int drawn = kept.size();
    kept.addAll(fitting(all.subList(drawn, all.size()), HtmlFinding::listed, LISTED_BYTES));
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

  private static Data drawn(HtmlFinding finding) {
    Data full = finding.drawn(FULL);
    return full.bytes() <= ONE_FINDING_BYTES ? full : finding.drawn(BRIEF);
  }

  private List<Data> list(String noun, Function<InputResult, Stream<Data>> entries) {
    List<Data> all = inputs.stream().flatMap(entries).toList();
    List<Data> kept = fitting(all, Function.identity(), LIST_BYTES);
    if (kept.size() < all.size()) {
      omitted.add(
          "Of %s %s, %s are shown; the text report has them all."
              .formatted(number(all.size()), noun, number(kept.size())));
    }
    return kept;
  }

  /** The longest beginning of the list that the allowance has room for. */
  private static <T> List<Data> fitting(List<T> items, Function<T, Data> form, int allowance) {
    List<Data> kept = new ArrayList<>();
    int room = allowance;
    for (T item : items) {
      Data data = form.apply(item);
      room -= data.bytes() + 1;
      if (room < 0) {
        break;
      }
      kept.add(data);
    }
    return kept;
  }

  private Data input(InputResult input) {
    return new Data()
        .put("verdict", input.verdict().label())
        .put(
            "headline",
            Headlines.headline(input, result.exploration()) + Headlines.acceptance(input))
        .put("source", FULL.text(Headlines.source(input, result.exploration())));
  }

  private Stream<Data> doubts(InputResult input) {
    return input.doubts().stream()
        .map(doubt -> sentence(input, Headlines.reason(doubt, result.exploration())));
  }

  private Stream<Data> warnings(InputResult input) {
    return input.warnings().stream().map(warning -> sentence(input, warning));
  }

  private Data sentence(InputResult input, String text) {
    return new Data()
        .put("text", (isOfSeveral() ? BRIEF.text(input.name()) + ": " : "") + FULL.text(text));
  }

  private Stream<Data> coverage(InputResult input) {
    if (result.exploration() != null) {
      return Stream.empty();
    }
    boolean clean = input.rulesOutFaults();
    return input.coverage().stream()
        .map(one -> coverage(one, clean).put("input", BRIEF.text(input.path())));
  }

  private static Data coverage(ClassCoverage one, boolean clean) {
    List<String> leftOut = new ArrayList<>();
    one.leftOut().entrySet().stream()
        .limit(MOST_LEFT_OUT)
        .forEach(left -> leftOut.add(count(left.getValue(), "call") + " of " + left.getKey()));
    if (one.leftOut().size() > MOST_LEFT_OUT) {
      leftOut.add("and calls of " + count(one.leftOut().size() - MOST_LEFT_OUT, "more method"));
    }
    String methods = one.methods().isEmpty() ? "" : ", by " + String.join(" and ", one.methods());
    Data data =
        new Data()
            .put("owner", FULL.text(Headlines.name(one.className())))
            .put("model", FULL.text(one.model() + methods))
            .put("objects", number(one.objects()))
            .put("checked", number(one.checked()))
            .put("overlapping", number(one.overlapping()))
            .texts("leftOut", BRIEF.texts(leftOut));
    if (clean && one.callsPerFault() > 1) {
      data.put(
          "power",
          "That rules out a fault in 1 of every %s overlapping calls, with 95%% confidence."
              .formatted(number(one.callsPerFault())));
    }
    return data;
  }
}
