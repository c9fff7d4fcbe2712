package dev.lintrace.checker.result.layout;

import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Diagram.Lane;
import dev.lintrace.checker.result.Diagram.Step;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * Draws a timeline, with a row for each call. Each distinct time has a column of its own, so two
 * bars share a column exactly when their calls overlapped; their lengths say nothing of durations.
 */
final class TimelineText {
  private static final int MOST_CALLS = 20;
  private static final int THREAD_WIDTH = 18;
  private static final int BARS_WIDTH = 30;
  private static final int WIDEST_STEP = 3;
  private static final String GAP = "  ";
  static final String MARK = "  > ";
  private static final String NO_MARK = "    ";

  private record Row(
      String mark, String thread, String bar, String call, String site, List<String> details) {}

  private final Diagram diagram;
  private final List<Row> rows = new ArrayList<>();
  private final int earlier;
  private final int later;

  TimelineText(Diagram diagram) {
    this.diagram = diagram;
    List<Step> all = diagram.steps();
    earlier = Math.max(0, Math.min(diagram.focus() - MOST_CALLS / 2, all.size() - MOST_CALLS));
    later = Math.max(0, all.size() - earlier - MOST_CALLS);
    List<Step> shown = all.subList(earlier, all.size() - later);
    long[] times =
        shown.stream()
            .flatMapToLong(call -> LongStream.of(call.from(), call.to()))
            .distinct()
            .sorted()
            .toArray();
    Map<Long, Lane> lanes = new HashMap<>();
    all.forEach(call -> lanes.put(call.lane().thread(), call.lane()));
    String siteHeading = shown.stream().allMatch(call -> call.place().isEmpty()) ? "" : "called at";
    rows.add(new Row(NO_MARK, "thread", "time ->", "call", siteHeading, List.of()));
    for (Step call : shown) {
      rows.add(
          new Row(
              call.mark() == null ? NO_MARK : MARK,
              call.lane().label(lanes.values(), TimelineText::shortName),
              bar(call, times),
              PrintableText.of(call.text()),
              PrintableText.of(call.place()),
              call.details()));
    }
  }

  void draw(TextPage page) {
    if (!diagram.context().isEmpty()) {
      DiagramText.context(diagram, page);
      page.blank();
    }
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
      for (String detail : row.details) {
        page.paragraph(margin + GAP, detail);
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

  private static String shortName(String name) {
    return TextFormat.shorten(PrintableText.of(name), THREAD_WIDTH);
  }

  private static String bar(Step call, long[] times) {
    String stroke = call.mark() == null ? "-" : "=";
    String end = call.to() == Step.NEVER ? ">" : "|";
    int step = Math.max(1, Math.min(WIDEST_STEP, BARS_WIDTH / times.length));
    int from = Arrays.binarySearch(times, call.from()) * step;
    int to = Arrays.binarySearch(times, call.to()) * step;
    String rest = to == from ? "" : stroke.repeat(to - from - 1) + end;
    return " ".repeat(from) + "|" + rest;
  }
}
