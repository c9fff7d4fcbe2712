package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.graph.ConflictOrder;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Draws some events of a stream: a node for each, and a frame around each transaction. */
final class DotWindow implements EventSink {
  private static final int LONGEST_NAME = 120;

  private static final class ThreadNodes {
    int depth;
    int method;
    long began;
    long lastShown;
    final List<Long> forks = new ArrayList<>(0);
  }

  private final EventNames names;
  private final NavigableSet<Long> onCycle;
  private final Map<Integer, ThreadNodes> threads = new HashMap<>();
  private final Map<Long, StringBuilder> frames = new TreeMap<>();
  private final StringBuilder rest = new StringBuilder();
  private final ConflictOrder conflicts = ConflictOrder.direct();
  private final long first;
  private final int most;
  private long now;
  private int shown;

  /** The cycle's own accesses are drawn even if they lie beyond the window. */
  DotWindow(EventNames names, List<Long> cycle, int most) {
    this.names = names;
    this.most = most;
    onCycle = new TreeSet<>(cycle);
    first = onCycle.isEmpty() ? 1 : onCycle.first() - most / 10;
  }

  @Override
  public void begin(int thread, long object, long timestamp, int method, int place) {
    ThreadNodes nodes = nodesOf(thread);
    now++;
    if (nodes.depth++ == 0) {
      nodes.method = method;
      nodes.began = now;
    }
    if (isShown()) {
      node(thread, "begin " + quoted(names.method(method)), names.stack(place));
    }
  }

  @Override
  public void end(int thread) {
    now++;
    if (isShown()) {
      node(thread, "end", List.of());
    }
    nodesOf(thread).depth--;
  }

  @Override
  public void access(int thread, EventKind kind, AccessMode mode, long owner, int slot, int place) {
    now++;
    if (!isShown()) {
      return;
    }
    boolean isOnThread = kind.isOnThread();
    String target = isOnThread ? names.thread((int) owner) : names.location(owner, slot, place);
    String verb = kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    node(thread, verb + " " + quoted(target), names.stack(place));
    if (kind == EventKind.FORK) {
      nodesOf((int) owner).forks.add(now);
    } else if (kind == EventKind.JOIN) {
      edge(nodesOf((int) owner).lastShown, " [style=dashed]");
    } else {
      for (long earlier : conflicts.add(now, thread, kind, owner, slot)) {
        edge(earlier, " [color=blue]");
      }
    }
  }

  long seen() {
    return now;
  }

  int shown() {
    return shown;
  }

  String graph() {
    StringBuilder graph = new StringBuilder();
    frames.values().forEach(frame -> graph.append(frame).append("  }\n"));
    return graph.append(rest).toString();
  }

  private boolean isShown() {
    return (now >= first && shown < most) || onCycle.contains(now);
  }

  private void node(int thread, String label, List<Site> stack) {
    ThreadNodes nodes = nodesOf(thread);
    String who = quoted(names.thread(thread));
    String where = stack.isEmpty() ? "" : "\\n" + quoted(stack.get(stack.size() - 1).toString());
    String colour = onCycle.contains(now) ? ", color=red, penwidth=2" : "";
    if (nodes.depth > 0) {
      String title = who + ": " + quoted(names.method(nodes.method));
      frames
          .computeIfAbsent(
              nodes.began,
              began ->
                  new StringBuilder("  subgraph cluster" + began + " {\n")
                      .append("    label=\"" + title + "\";\n"))
          .append("    e" + now + " [label=\"" + label + where + "\"" + colour + "];\n");
    } else {
      rest.append("  e" + now + " [label=\"" + who + ": " + label + where + "\"" + colour + "];\n");
    }
    edge(nodes.lastShown, " [weight=10]");
    nodes.forks.forEach(fork -> edge(fork, " [style=dashed]"));
    nodes.forks.clear();
    nodes.lastShown = now;
    shown++;
  }

  private void edge(long from, String style) {
    if (from != 0 && from != now) {
      rest.append("  e" + from + " -> e" + now + style + ";\n");
    }
  }

  private ThreadNodes nodesOf(int thread) {
    return threads.computeIfAbsent(thread, absent -> new ThreadNodes());
  }

  /** For use between double quotes, where Graphviz also reads escapes and HTML entities. */
  private static String quoted(String name) {
    String cut = name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name;
    return PrintableText.of(cut).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }
}
