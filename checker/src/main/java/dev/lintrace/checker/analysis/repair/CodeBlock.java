package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.value.Site;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A segment of an execution, as a range of lines in the innermost method that holds all of it.
 *
 * @param loops whether it goes back to an earlier line, and so holds more than one turn of a loop
 * @param updates whether it reads a location first and writes that same one last
 */
record CodeBlock(AtomicSection section, boolean loops, boolean updates) {
  static CodeBlock of(AccessGraph graph, EliminatorSearch.Segment segment) {
    int first = dataAccess(graph, segment.first(), -1);
    int last = dataAccess(graph, segment.last(), 1);
    List<Site> stack = graph.stack(first);
    int depth = stack.size() - 1;
    for (int node = first + 1; node <= last; node++) {
      while (!shareFrame(stack, graph.stack(node), depth)) {
        depth--;
      }
    }
    if (depth > 0 && depth == stack.size() - 1 && repeatsOneAccess(graph, first, last)) {
      depth--;
    }
    Site frame = stack.get(depth);
    int from = frame.line();
    int to = from;
    boolean loops = false;
    for (int node = first + 1; node <= last; node++) {
      int line = graph.stack(node).get(depth).line();
      loops |= line < graph.stack(node - 1).get(depth).line();
      from = Math.min(from, line);
      to = Math.max(to, line);
    }
    CallAccess opening = graph.access(first);
    CallAccess closing = graph.access(last);
    return new CodeBlock(
        new AtomicSection(
            new Site(frame.className(), frame.method(), frame.file(), from),
            to,
            List.copyOf(stack.subList(0, depth)),
            end(graph, first),
            end(graph, last),
            List.of()),
        loops,
        closing.kind().writes()
            && !closing.kind().isLock()
            && opening.location().equals(closing.location()));
  }

  /** True of an accessor that is called in a loop, and then the calling loop is the section. */
  private static boolean repeatsOneAccess(AccessGraph graph, int first, int last) {
    CallAccess one = graph.access(first);
    return IntStream.rangeClosed(first, last)
        .mapToObj(graph::access)
        .allMatch(
            other ->
                other.place() == one.place()
                    && other.kind().writes() == one.kind().writes()
                    && (other.slot() == one.slot() || Math.min(other.slot(), one.slot()) >= 0));
  }

  /** Moves an end that lies on a lock outwards, to the shared data that the lock was meant for. */
  private static int dataAccess(AccessGraph graph, int end, int step) {
    if (graph.access(end).kind().isLock()) {
      for (int node = end; graph.inOneCall(end, node); node += step) {
        if (graph.isContended(node)) {
          return node;
        }
      }
    }
    return end;
  }

  private static AtomicSection.End end(AccessGraph graph, int node) {
    CallAccess access = graph.access(node);
    String location =
        graph.call(node).names().location(access.owner(), access.slot(), access.place());
    List<Site> stack = graph.stack(node);
    AtomicSection.Action kind =
        switch (access.kind()) {
          case READ, BEGIN_READ, END_READ -> AtomicSection.Action.READ;
          case ACQUIRE, ACQUIRE_SHARED -> AtomicSection.Action.LOCK;
          case RELEASE, RELEASE_SHARED -> AtomicSection.Action.UNLOCK;
          default -> AtomicSection.Action.WRITE;
        };
    return new AtomicSection.End(kind, location, stack.get(stack.size() - 1));
  }

  /** Whether both stacks are in one method at this depth, and came there by the same lines. */
  static boolean shareFrame(List<Site> one, List<Site> other, int depth) {
    return depth < one.size()
        && depth < other.size()
        && inOneMethod(one.get(depth), other.get(depth))
        && one.subList(0, depth).equals(other.subList(0, depth));
  }

  static boolean inOneMethod(Site one, Site other) {
    return one.method().equals(other.method()) && one.className().equals(other.className());
  }

  /** The outermost frame of the stack that lies on these lines, or -1. */
  int depthIn(List<Site> stack) {
    for (int depth = 0; depth < stack.size(); depth++) {
      if (holds(stack.get(depth))) {
        return depth;
      }
    }
    return -1;
  }

  private boolean holds(Site site) {
    return section.from() <= site.line()
        && site.line() <= section.to()
        && inOneMethod(section.start(), site);
  }

  /** Whether making this atomic makes the other so, where its callers call it. */
  boolean covers(CodeBlock other) {
    return depthIn(other.section.callers()) >= 0
        || (holds(other.section.start())
            && other.section.to() <= section.to()
            && (loops || !other.loops));
  }

  boolean overlaps(CodeBlock other) {
    return holds(other.section.start()) || other.holds(section.start());
  }

  /** The least block that covers two which overlap. It keeps the callers that they share. */
  CodeBlock joined(CodeBlock other) {
    AtomicSection upper = other.section.from() < section.from() ? other.section : section;
    AtomicSection lower = other.section.to() > section.to() ? other.section : section;
    List<Site> callers =
        section.callers().equals(other.section.callers()) ? section.callers() : List.of();
    return new CodeBlock(
        new AtomicSection(
            upper.start(), lower.to(), callers, upper.first(), lower.last(), List.of()),
        loops || other.loops,
        updates || other.updates);
  }

  int lines() {
    return section.to() - section.from() + 1;
  }

  /** How many of its two ends only take or release a lock. */
  int lockEnds() {
    return (section.first().action().isOnLock() ? 1 : 0)
        + (section.last().action().isOnLock() ? 1 : 0);
  }

  /** Equal for blocks that have the same effect. */
  Object lineRange() {
    return List.of(section.start(), section.to(), loops);
  }
}
