package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.trace.event.EventStream;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the execution graph for Graphviz. It cannot lay out a large one, so this is a window: at
 * the first cycle of the input, or else at its start.
 */
public final class DotExport extends EventExport {
  static final int MOST_EVENTS = 500;

  /** Finds the cycle to show. */
  public interface CycleFinder {
    /**
     * The accesses on the first cycle, by their numbers among all events from 1; none if there is
     * no cycle. Takes those of at most so many transactions.
     */
    List<Long> firstCycle(EventStream events, int transactions);
  }

  private final Writer out;
  private final CycleFinder cycles;
  private String graph = "";
  private boolean hasCycle;
  private long shown;
  private long total;

  public DotExport(Writer out, CycleFinder cycles) {
    this.cycles = cycles;
    this.out = out;
  }

  @Override
  void write(EventStream events) {
    List<Long> cycle = cycles.firstCycle(events, MOST_EVENTS / 2);
    DotWindow window = new DotWindow(events.names(), cycle, MOST_EVENTS);
    events.replay(window);
    total += window.seen();
    if (shown == 0 || (!hasCycle && !cycle.isEmpty())) {
      graph = window.graph();
      hasCycle = !cycle.isEmpty();
      shown = window.shown();
    }
  }

  @Override
  List<String> finish() throws IOException {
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
