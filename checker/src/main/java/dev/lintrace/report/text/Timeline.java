package dev.lintrace.report.text;

import dev.lintrace.checker.analysis.linearizability.finding.LinearizabilityFinding;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.report.messages.CallWords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * Draws a counterexample, a row a call. Each distinct stamp has a column of its own, so two bars
 * share a column exactly when their calls overlapped; their lengths say nothing of durations.
 */
final class Timeline {
  private static final int MOST_CALLS = 20;
  private static final int THREAD_WIDTH = 18;
  private static final int BARS_WIDTH = 30;
  private static final int WIDEST_STEP = 3;
  private static final String GAP = "  ";
  private static final String MARK = "  > ";
  private static final String NO_MARK = "    ";

  private record Row(
      String mark, String thread, String bar, String call, String site, List<String> callbacks) {}

  private final List<Row> rows = new ArrayList<>();
  private final int earlier;
  private final int later;

  Timeline(LinearizabilityFinding finding) {
    List<Operation> all = finding.example().operations();
    int culprit = finding.example().culprit();
    earlier = Math.max(0, Math.min(culprit - MOST_CALLS / 2, all.size() - MOST_CALLS));
    later = Math.max(0, all.size() - earlier - MOST_CALLS);
    List<Operation> shown = all.subList(earlier, all.size() - later);
    long[] stamps =
        shown.stream()
            .flatMapToLong(call -> LongStream.of(call.start(), call.end()))
            .distinct()
            .sorted()
            .toArray();
    String siteHeading = shown.stream().anyMatch(call -> call.site() != null) ? "called at" : "";
    rows.add(new Row(NO_MARK, "thread", "time ->", "call", siteHeading, List.of()));
    for (int i = 0; i < shown.size(); i++) {
      Operation call = shown.get(i);
      boolean isCulprit = earlier + i == culprit;
      rows.add(
          new Row(
              isCulprit ? MARK : NO_MARK,
              thread(finding, call.thread()),
              bar(call, stamps, isCulprit ? "=" : "-"),
              CallWords.of(call),
              call.site() == null ? "" : PrintableText.of(call.site().toString()),
              call.callbacks().stream().map(CallWords::of).toList()));
    }
  }

  void draw(TextPage page) throws IOException {
    int threadWidth = widest(Row::thread) + GAP.length();
    int barWidth = widest(Row::bar) + GAP.length();
    int callWidth = widest(Row::call) + GAP.length();
    String margin = " ".repeat(MARK.length() + threadWidth + barWidth);
    boolean sitesFit = margin.length() + callWidth + widest(Row::site) <= TextPage.WIDTH;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      String lead =
          row.mark + TextFormat.pad(row.thread, threadWidth) + TextFormat.pad(row.bar, barWidth);
      page.paragraph(
          lead,
          sitesFit ? TextFormat.pad(row.call, callWidth) + row.site : row.call,
          row.mark.equals(MARK) ? TextStyle.BAD : null);
      for (String callback : row.callbacks) {
        page.paragraph(margin + GAP, callback);
      }
      if (!sitesFit && i > 0 && !row.site.isEmpty()) {
        page.paragraph(margin + GAP + "at ", row.site);
      }
    }
    if (earlier + later > 0) {
      page.paragraph(
          NO_MARK,
          "(%s earlier and %s later calls are not drawn; --format json has them all)"
              .formatted(TextFormat.number(earlier), TextFormat.number(later)));
    }
  }

  private int widest(Function<Row, String> column) {
    return rows.stream().map(column).mapToInt(String::length).max().orElse(0);
  }

  /**
   * Threads may share a name, or lose their difference when shortened; their ids tell them apart.
   */
  private static String thread(LinearizabilityFinding finding, long id) {
    String name = shortName(finding.threadNames().getOrDefault(id, ""));
    if (name.isEmpty()) {
      return Long.toString(id);
    }
    long namesakes =
        finding.example().operations().stream()
            .map(Operation::thread)
            .distinct()
            .map(other -> shortName(finding.threadNames().getOrDefault(other, "")))
            .filter(name::equals)
            .count();
    return namesakes > 1 ? name + "#" + id : name;
  }

  private static String shortName(String name) {
    return TextFormat.shorten(PrintableText.of(name), THREAD_WIDTH);
  }

  private static String bar(Operation call, long[] stamps, String stroke) {
    int step = Math.max(1, Math.min(WIDEST_STEP, BARS_WIDTH / stamps.length));
    int from = Arrays.binarySearch(stamps, call.start()) * step;
    int to = Arrays.binarySearch(stamps, call.end()) * step;
    String rest = to == from ? "" : stroke.repeat(to - from - 1) + (call.isPending() ? ">" : "|");
    return " ".repeat(from) + "|" + rest;
  }
}
