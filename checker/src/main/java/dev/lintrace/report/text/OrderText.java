package dev.lintrace.report.text;

import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Delay;
import dev.lintrace.checker.analysis.memorymodel.MemoryModelFinding.Step;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.report.messages.OrderWords;
import java.io.IOException;
import java.util.List;

/** Draws accesses that no order explains, thread by thread. */
final class OrderText {
  private static final int MOST_STEPS = 40;
  private static final int MOST_DELAYS = 8;
  private static final int WIDEST_COLUMN = 56;
  private static final String INDENT = "    ";

  private OrderText() {}

  static void draw(String number, MemoryModelFinding finding, TextPage page) throws IOException {
    page.blank();
    page.paragraph(number, OrderWords.title(finding), TextStyle.STRONG);
    page.blank();
    steps(finding.example().steps(), page);
    List<String> contents = OrderWords.contents(finding.example());
    if (!contents.isEmpty()) {
      page.paragraph(INDENT, String.join(" ", contents));
    }
    page.blank();
    page.paragraph(INDENT, OrderWords.explanation(finding));
    page.paragraph(INDENT, OrderWords.allowance(finding));
    List<Delay> delays = finding.example().delays();
    for (Delay delay : delays.subList(0, Math.min(delays.size(), MOST_DELAYS))) {
      page.paragraph(INDENT + "- ", OrderWords.advice(finding, delay));
    }
    more(delays.size() - MOST_DELAYS, page);
    if (!OrderWords.isFromFile(finding)) {
      page.paragraph(INDENT, "Seen " + OrderWords.times(finding.occurrences()) + ".");
    }
    TestsText.write(finding.tests(), page);
  }

  private static void steps(List<Step> all, TextPage page) throws IOException {
    List<Step> steps = all.subList(0, Math.min(all.size(), MOST_STEPS));
    int labels = OrderWords.label(steps.size() - 1).length() + 1;
    int deeds = steps.stream().mapToInt(step -> OrderWords.deed(step).length()).max().orElse(0);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (i == 0 || step.thread() != steps.get(i - 1).thread()) {
        page.paragraph(INDENT, step.what().threadName());
      }
      page.paragraph(
          INDENT + "  " + TextFormat.pad(OrderWords.label(i), labels),
          TextFormat.pad(OrderWords.deed(step), Math.min(deeds, WIDEST_COLUMN))
              + "   "
              + OrderWords.place(step));
    }
    more(all.size() - MOST_STEPS, page);
  }

  private static void more(int left, TextPage page) throws IOException {
    if (left > 0) {
      page.paragraph(INDENT, TextFormat.number(left) + " more; see --format json");
    }
  }
}
