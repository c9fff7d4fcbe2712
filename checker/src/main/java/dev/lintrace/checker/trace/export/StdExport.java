package dev.lintrace.checker.trace.export;

import dev.lintrace.checker.graph.ConflictOrder;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.event.MemoryLocation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes RAPID's STD format, so that it has a cycle exactly if the input does.
 *
 * <p>The format has no read locks: those become reads and writes. Nor has it intervals: the end of
 * one writes a variable of its own, which each access that must follow it reads.
 */
public final class StdExport extends EventExport {

  private final Writer out;
  private int traces;

  public StdExport(Writer out) {
    this.out = out;
  }

  @Override
  void write(EventStream events) {
    Lines lines = new Lines(events.names(), ++traces == 1 ? "" : "_" + traces);
    events.replay(
        (thread, kind, mode, owner, slot, place) -> {
          if (isExclusiveLock(kind)) {
            lines.locks.add(new MemoryLocation(owner, slot));
          } else if (kind.opensInterval() || kind.closesInterval()) {
            lines.withIntervals.add(new MemoryLocation(owner, slot));
          }
        });
    // A lock that is used in any other way is written as a variable.
    events.replay(
        (thread, kind, mode, owner, slot, place) -> {
          if (!isExclusiveLock(kind)) {
            lines.locks.remove(new MemoryLocation(owner, slot));
          }
        });
    events.replay(lines);
  }

  private static boolean isExclusiveLock(EventKind kind) {
    return kind == EventKind.ACQUIRE || kind == EventKind.RELEASE;
  }

  private final class Lines implements EventSink {
    // Plain variables are many, so they get no entry.
    final Set<MemoryLocation> locks = new HashSet<>();
    final Set<MemoryLocation> withIntervals = new HashSet<>();

    private final ConflictOrder conflicts = ConflictOrder.direct();
    private final EventNames names;
    private final String suffix;
    private long now;

    Lines(EventNames names, String suffix) {
      this.names = names;
      this.suffix = suffix;
    }

    @Override
    public void begin(int thread, long object, long timestamp, int method, int place) {
      line(thread, "begin", where(place));
    }

    @Override
    public void end(int thread) {
      line(thread, "end", "0");
    }

    @Override
    public void access(
        int thread, EventKind kind, AccessMode mode, long owner, int slot, int place) {
      String where = where(place);
      if (kind.isOnThread()) {
        line(thread, event(kind == EventKind.FORK ? "fork" : "join", "T" + owner), where);
        return;
      }
      MemoryLocation location = new MemoryLocation(owner, slot);
      String name = owner + (slot < 0 ? "." + -(long) slot : "[" + slot + "]");

      if (locks.contains(location)) {
        line(thread, event(kind == EventKind.ACQUIRE ? "acq" : "rel", "L" + name), where);
      } else if (!withIntervals.contains(location)) {
        line(thread, event(kind.writes() ? "w" : "r", "V" + name), where);
      } else {
        for (long earlier : conflicts.add(++now, thread, kind, owner, slot)) {
          line(thread, event("r", "I" + earlier), where);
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
