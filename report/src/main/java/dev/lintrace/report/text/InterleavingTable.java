package dev.lintrace.report.text;

import static dev.lintrace.checker.result.layout.TextPage.INDENT;

import dev.lintrace.checker.result.Witness;
import dev.lintrace.checker.result.Witness.Step;
import dev.lintrace.checker.result.layout.TextPage;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import java.util.ArrayList;
import java.util.List;

/**
 * An execution in brief. A turn is what one call does before another goes on; a race lies where
 * turns meet, so only the ends of a long one are shown.
 */
public final class InterleavingTable {
  private static final int STEPS_AT_EACH_END = 2;
  private static final int TURNS_AT_EACH_END = 8;

  private InterleavingTable() {}

  /** Rows of a thread, a call, a step and its place. Only a turn's first has the former two. */
  public static List<List<String>> rows(Witness witness) {
    List<List<String>> rows = new ArrayList<>();
    List<List<Step>> turns = turns(witness.steps());
    int skipped = turns.size() - 2 * TURNS_AT_EACH_END;
    for (int i = 0; i < turns.size(); i++) {
      if (skipped < 2 || i < TURNS_AT_EACH_END || i >= TURNS_AT_EACH_END + skipped) {
        addTurn(turns.get(i), rows);
      } else if (i == TURNS_AT_EACH_END) {
        rows.add(List.of("...", "", TextFormat.count(skipped, "more turn"), ""));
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

  private static void addTurn(List<Step> turn, List<List<String>> rows) {
    int skipped = turn.size() - 2 * STEPS_AT_EACH_END;
    for (int i = 0; i < turn.size(); i++) {
      Step step = turn.get(i);
      if (skipped < 2 || i < STEPS_AT_EACH_END || i >= STEPS_AT_EACH_END + skipped) {
        rows.add(
            List.of(
                i == 0 ? String.valueOf(step.thread()) : "",
                i == 0 ? step.call() : "",
                step.action(),
                step.site() == null ? "" : step.site().toString()));
      } else if (i == STEPS_AT_EACH_END) {
        rows.add(List.of("", "", "... " + TextFormat.count(skipped, "step"), ""));
      }
    }
  }

  static void draw(Witness witness, TextPage page) {
    List<List<String>> rows = rows(witness);
    if (rows.isEmpty()) {
      return;
    }
    rows.add(0, List.of("thread", "call", "step", "at"));
    int thread = "thread".length();
    int room = TextPage.WIDTH - INDENT.length() - thread - 3 * 2;
    int call = width(rows, 1, room / 4);
    int place = width(rows, 3, room * 2 / 5);
    int[] widths = {thread, call, width(rows, 2, room - call - place), place};
    page.blank();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(INDENT);
      for (int i = 0; i < widths.length; i++) {
        line.append(
            TextFormat.pad(
                TextFormat.shorten(PrintableText.of(row.get(i)), widths[i]), widths[i] + 2));
      }
      page.line(line.toString());
    }
  }

  private static int width(List<List<String>> rows, int column, int most) {
    int widest =
        rows.stream().mapToInt(row -> PrintableText.of(row.get(column)).length()).max().orElse(0);
    return Math.min(most, widest);
  }
}
