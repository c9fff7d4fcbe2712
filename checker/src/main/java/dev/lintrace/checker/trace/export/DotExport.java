package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.analysis.serializability.SerializabilityCheck;
import dev.lintrace.checker.analysis.serializability.SerializabilityFinding;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventStream;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the execution graph for Graphviz. It cannot lay out a large one, so this is a window: at
 * the first cycle of the input, or else at its start.
 */
final class DotExport implements EventWriter {
  static final int MOST_EVENTS = 500;

  private final Writer out;
  private String graph = "";
  private boolean hasCycle;
  private long shown;
  private long total;

  DotExport(Writer out) {
    this.out = out;
  }

  @Override
  public void write(EventStream part) {
    List<SerializabilityFinding> findings =
        SerializabilityCheck.check(part, Budget.unlimited()).findings();
    List<SerializabilityFinding.Step> cycle =
        findings.isEmpty() ? List.of() : findings.get(0).cycle();
    DotWindow window = new DotWindow(part.names(), cycle, MOST_EVENTS);
    part.replay(window);
    total += window.seen();
    if (shown == 0 || (!hasCycle && !cycle.isEmpty())) {
      graph = window.graph();
      hasCycle = !cycle.isEmpty();
      shown = window.shown();
    }
  }

  @Override
  public List<String> finish() throws IOException {
    List<String> notes = new ArrayList<>();
    out.write("digraph execution {\n  node [shape=box];\n");
    if (shown < total) {
      String where = hasCycle ? "around the first cycle" : "from the start";
      notes.add("the graph shows " + shown + " of " + total + " events, " + where);
      out.write("  label=\"" + notes.get(0) + "\";\n");
    }
    out.write(graph + "}\n");
    return notes;
  }
}
