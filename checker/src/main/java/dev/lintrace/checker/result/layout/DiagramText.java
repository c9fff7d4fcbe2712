package dev.lintrace.checker.result.layout;

import static dev.lintrace.checker.result.Diagram.label;
import static dev.lintrace.checker.result.layout.TextPage.INDENT;

import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Diagram.Edge;
import dev.lintrace.checker.result.Diagram.Endpoint;
import dev.lintrace.checker.result.Diagram.Step;
import dev.lintrace.checker.result.text.TextFormat;
import java.util.List;

/** Draws a diagram as text. Of a long one it shows a part. */
public final class DiagramText {
  /** A longer graph shows half as many nodes from each end. */
  private static final int MOST_NODES = 12;

  private static final int MOST_STEPS = 40;
  private static final int WIDEST_COLUMN = 56;

  private DiagramText() {}

  public static void draw(Diagram diagram, TextPage page) {
    switch (diagram.layout()) {
      case TIMELINE -> new TimelineText(diagram).draw(page);
      case GRAPH -> graph(diagram, page);
      case COLUMNS -> columns(diagram, page);
    }
  }

  public static String legend(Diagram diagram) {
    return diagram.legend().replace(Diagram.MARK, TimelineText.MARK.strip());
  }

  /** Says how many entries of a list were left out, if any were. */
  public static void more(int left, TextPage page) {
    if (left > 0) {
      page.paragraph(INDENT, TextFormat.number(left) + " more; see --format json");
    }
  }

  private static void graph(Diagram diagram, TextPage page) {
    List<Step> steps = diagram.steps();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (isShown(i, steps)) {
        String where = step.place().isEmpty() ? "" : ", begun at " + step.place();
        page.paragraph(INDENT + label(i) + " ", step.text() + " on " + step.lane().name() + where);
        details(step, page);
      } else if (isShown(i - 1, steps)) {
        more(steps.size() - MOST_NODES, page);
      }
    }
    context(diagram, page);
    page.blank();
    for (Edge edge : diagram.edges()) {
      if (isShown(edge.from(), steps)) {
        edge(edge, page);
      }
    }
  }

  private static boolean isShown(int step, List<Step> steps) {
    return step < MOST_NODES / 2 || step >= steps.size() - MOST_NODES / 2;
  }

  private static void edge(Edge edge, TextPage page) {
    String lead = INDENT + label(edge.from()) + " " + edge.relation() + " " + label(edge.to());
    Endpoint out = edge.out();
    Endpoint in = edge.in();
    if (out == null && in == null) {
      page.paragraph(edge.reason().isEmpty() ? lead : lead + ": ", edge.reason());
    }
    lead += ": ";
    if (out != null) {
      page.paragraph(
          lead, label(edge.from()) + " " + out.sentence() + (in == null ? "" : ", then"));
      lead = " ".repeat(lead.length());
    }
    if (in != null) {
      page.paragraph(lead, label(edge.to()) + " " + in.sentence());
    }
  }

  private static void columns(Diagram diagram, TextPage page) {
    List<Step> steps = diagram.steps().stream().limit(MOST_STEPS).toList();
    int labels = label(steps.size() - 1).length() + 1;
    int widest = steps.stream().mapToInt(step -> step.text().length()).max().orElse(0);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (i == 0 || step.lane().thread() != steps.get(i - 1).lane().thread()) {
        page.paragraph(INDENT, step.lane().name());
      }
      page.paragraph(
          INDENT + "  " + TextFormat.pad(label(i), labels),
          TextFormat.pad(step.text(), Math.min(widest, WIDEST_COLUMN)) + "   " + step.place());
      details(step, page);
    }
    more(diagram.steps().size() - MOST_STEPS, page);
    context(diagram, page);
  }

  private static void details(Step step, TextPage page) {
    step.details().forEach(line -> page.paragraph(INDENT.repeat(3), line));
  }

  static void context(Diagram diagram, TextPage page) {
    if (!diagram.context().isEmpty()) {
      page.paragraph(INDENT, diagram.context());
    }
  }
}
