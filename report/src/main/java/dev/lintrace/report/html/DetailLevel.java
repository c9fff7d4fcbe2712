package dev.lintrace.report.html;

import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import java.util.ArrayList;
import java.util.List;

/** How much of a finding the page holds. One that is too large in full is drawn in brief. */
enum DetailLevel {
  FULL(120, 200, 10, 120, 600),
  BRIEF(12, 12, 2, 12, 160);

  /** The most steps of a diagram or a walkthrough, and the most that are not in its order. */
  final int steps;

  /** The most nearby calls that are drawn beside a counterexample. */
  final int around;

  /** The most repairs of a finding, sections of a repair, or details of a step. */
  final int items;

  /** The most source lines of one section. */
  final int lines;

  private final int width;

  DetailLevel(int steps, int around, int items, int lines, int width) {
    this.steps = steps;
    this.around = around;
    this.items = items;
    this.lines = lines;
    this.width = width;
  }

  /** Recorded text, made visible and short. */
  String text(String recorded) {
    return TextFormat.shorten(PrintableText.of(TextFormat.shorten(recorded, width)), width);
  }

  List<String> texts(List<String> recorded) {
    return recorded.stream().map(this::text).toList();
  }

  /** The first few as {@link #texts}, and a sentence on the rest. */
  List<String> first(List<String> recorded, int most) {
    List<String> kept = new ArrayList<>(texts(recorded.stream().limit(most).toList()));
    if (kept.size() < recorded.size()) {
      kept.add(
          TextFormat.number(recorded.size() - kept.size()) + " more; --format json has them all.");
    }
    return kept;
  }
}
