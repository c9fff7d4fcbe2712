package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.Conflicts;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.export.Predecessors.Earlier;
import dev.lintrace.checker.trace.export.Predecessors.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes RAPID's STD form, so that it has a cycle exactly if the input does.
 *
 * <p>The form has no read locks: those become reads and writes. Nor has it intervals: the end of
 * one writes a variable of its own, which each access that must follow it reads.
 */
final class StdExport implements EventWriter {
  /** How a location is written. The later kinds can express the earlier. */
  private enum Kind {
    LOCK,
    VARIABLE,
    INTERVALS
  }

  private interface AccessSink extends EventSink {
    @Override
    default void begin(int thread, long object, long ticket, int method, int place) {}

    @Override
    default void end(int thread) {}
  }

  private final Writer out;
  private int parts;

  StdExport(Writer out) {
    this.out = out;
  }

  @Override
  public void write(EventStream part) {
    // Plain variables are many, and get no entry unless they are locked too.
    Map<Location, Kind> kinds = new HashMap<>();
    AccessSink findSpecial =
        (thread, action, owner, slot, place) -> {
          if (kind(action) != Kind.VARIABLE) {
            kinds.merge(new Location(owner, slot), kind(action), StdExport::wider);
          }
        };
    AccessSink findMixed =
        (thread, action, owner, slot, place) ->
            kinds.computeIfPresent(
                new Location(owner, slot), (at, was) -> wider(was, kind(action)));
    part.replay(findSpecial);
    part.replay(findMixed);
    part.replay(new Lines(part.names(), kinds, ++parts == 1 ? "" : "_" + parts));
  }

  @Override
  public List<String> finish() {
    return List.of();
  }

  private static Kind kind(EventKind action) {
    if (Conflicts.opens(action) || Conflicts.closes(action)) {
      return Kind.INTERVALS;
    }
    return action == EventKind.ACQUIRE || action == EventKind.RELEASE ? Kind.LOCK : Kind.VARIABLE;
  }

  private static Kind wider(Kind one, Kind other) {
    return one.compareTo(other) >= 0 ? one : other;
  }

  private final class Lines implements EventSink {
    private final Predecessors predecessors = new Predecessors();
    private final EventNames names;
    private final Map<Location, Kind> kinds;
    private final String suffix;
    private long now;

    Lines(EventNames names, Map<Location, Kind> kinds, String suffix) {
      this.names = names;
      this.kinds = kinds;
      this.suffix = suffix;
    }

    @Override
    public void begin(int thread, long object, long ticket, int method, int place) {
      line(thread, "begin", where(place));
    }

    @Override
    public void end(int thread) {
      line(thread, "end", "0");
    }

    @Override
    public void access(int thread, EventKind action, long owner, int slot, int place) {
      String where = where(place);
      if (Conflicts.isOnThread(action)) {
        line(thread, event(action == EventKind.FORK ? "fork" : "join", "T" + owner), where);
        return;
      }
      Location location = new Location(owner, slot);
      String name = owner + (slot < 0 ? "." + -(long) slot : "[" + slot + "]");
      Kind kind = kinds.getOrDefault(location, Kind.VARIABLE);
      if (kind == Kind.LOCK) {
        line(thread, event(action == EventKind.ACQUIRE ? "acq" : "rel", "L" + name), where);
      } else if (kind == Kind.VARIABLE) {
        line(thread, event(Conflicts.writes(action) ? "w" : "r", "V" + name), where);
      } else {
        for (Earlier earlier : predecessors.add(++now, thread, action, location)) {
          line(thread, event("r", "I" + earlier.event()), where);
        }
        // Even a beginning gets a line, as it may be all that a forked thread does.
        line(thread, event("w", "I" + now), where);
      }
    }

    private String event(String verb, String name) {
      return verb + "(" + name + suffix + ")";
    }

    private String where(int place) {
      List<Site> stack = names.stack(place);
      if (stack.isEmpty()) {
        return "0";
      }
      Site site = stack.get(stack.size() - 1);
      String label = site.label();
      return label == null ? Integer.toString(site.line()) : PrintableText.of(label);
    }

    private void line(int thread, String event, String where) {
      try {
        out.write("T" + thread + suffix + "|" + event + "|" + where + "\n");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
