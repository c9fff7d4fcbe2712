package dev.lintrace.report.text;

import static dev.lintrace.checker.result.layout.TextPage.INDENT;

import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.Witness.Step;
import dev.lintrace.checker.result.layout.TextPage;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * An execution in brief. A turn is what one call does before another goes on; a race lies where
 * turns meet, so only the ends of a long one are shown.
 */
public final class InterleavingTable {
  private static final int STEPS_AT_EACH_END = 2;
  private static final int TURNS_AT_EACH_END = 8;

  /** A line of the table. Only the first of a turn has a thread and a call. */
  public record Row(String thread, String call, String action, String place) {}

  private InterleavingTable() {}

  public static List<Row> rows(Witness witness) {
    List<Row> rows = new ArrayList<>();
    List<List<Step>> turns = turns(witness.steps());
    int skipped = turns.size() - 2 * TURNS_AT_EACH_END;
    for (int i = 0; i < turns.size(); i++) {
      if (skipped < 2 || i < TURNS_AT_EACH_END || i >= TURNS_AT_EACH_END + skipped) {
        addTurn(turns.get(i), rows);
      } else if (i == TURNS_AT_EACH_END) {
        rows.add(new Row("...", "", TextFormat.count(skipped, "more turn"), ""));
      }
    }
    return rows;
  }

  private static List<List<Step>> turns(List<Step> steps) {
    List<List<Step>> turns = new ArrayList<>();
    int from = 0;
    for (int i = 1; i <= steps.size(); i++) {
      Step first = steps.get(from);
      if (i == steps.size()
          || steps.get(i).thread() != first.thread()
          || !steps.get(i).call().equals(first.call())) {
        turns.add(steps.subList(from, i));
        from = i;
      }
    }
    return turns;
  }

  private static void addTurn(List<Step> turn, List<Row> rows) {
    int skipped = turn.size() - 2 * STEPS_AT_EACH_END;
    for (int i = 0; i < turn.size(); i++) {
      Step step = turn.get(i);
      if (skipped < 2 || i < STEPS_AT_EACH_END || i >= STEPS_AT_EACH_END + skipped) {
        rows.add(
            new Row(
                i == 0 ? String.valueOf(step.thread()) : "",
                i == 0 ? step.call() : "",
                step.action(),
                step.site() == null ? "" : step.site().toString()));
      } else if (i == STEPS_AT_EACH_END) {
        rows.add(new Row("", "", "... " + TextFormat.count(skipped, "step"), ""));
      }
    }
  }

  static void draw(Witness witness, TextPage page) {
    List<Row> rows = rows(witness);
    if (rows.isEmpty()) {
      return;
    }
    rows.add(0, new Row("thread", "call", "step", "at"));
    int thread = rows.get(0).thread.length();
    int room = TextPage.WIDTH - INDENT.length() - thread - 3 * 2;
    int call = width(rows, Row::call, room / 4);
    int place = width(rows, Row::place, room * 2 / 5);
    int action = width(rows, Row::action, room - call - place);
    page.blank();
    for (Row row : rows) {
      page.line(
          INDENT
              + cell(row.thread, thread)
              + cell(row.call, call)
              + cell(row.action, action)
              + cell(row.place, place));
    }
  }

  private static int width(List<Row> rows, Function<Row, String> column, int most) {
    return Math.min(
        most,
        rows.stream().map(column).map(PrintableText::of).mapToInt(String::length).max().orElse(0));
  }

  private static String cell(String text, int width) {
    return TextFormat.pad(TextFormat.shorten(PrintableText.of(text), width), width + 2);
  }
}
