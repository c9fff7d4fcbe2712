package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceCatalog.Note;
import dev.lintrace.recorder.read.TraceSummary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Describes what went wrong in the recordings of one input, or with their files. */
final class TraceDiagnostics {
  private static final int MOST_NAMES = 5;

  private final Set<String> unknownReasons = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> woven = new TreeSet<>();
  private final Map<String, Unmatched> unmatched = new LinkedHashMap<>();
  private boolean complete = true;
  private boolean anyUnread;
  private int traces;
  private long calls;

  /** A pattern that matched nothing in some traces. In another JVM it may have. */
  private static final class Unmatched {
    final Set<String> nearest = new LinkedHashSet<>();
    int traces;
  }

  /** A trace that was not read to its end. */
  void unread(String why) {
    anyUnread = true;
    unknownReasons.add(why);
  }

  void add(TraceFolders.Folder folder, TraceSummary trace, long callsInTrace) {
    traces++;
    calls += callsInTrace;
    complete &= trace.complete();
    String recording = recording(folder);
    if (trace.damage() != null) {
      unknownReasons.add(
          "the trace is damaged; record again: " + folder.archive() + trace.damage());
    } else if (!trace.nothingLost()) {
      String cause = trace.complete() ? "" : " (" + trace.cutShort() + ")";
      unknownReasons.add(recording + " may have lost events" + cause + "; record again");
    } else if (!trace.complete()) {
      warnings.add(recording + " was cut short: " + trace.cutShort());
    }
    addNotes(trace.catalog());
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** As {@link #add}, but refuses a trace that is damaged before its first call. */
  void admit(TraceFolders.Folder folder, TraceSummary trace, long callsInTrace)
      throws BadInputException {
    if (callsInTrace == 0 && trace.damage() != null) {
      throw new BadInputException(trace.damage() + "; the trace is damaged, record again");
    }
    add(folder, trace, callsInTrace);
  }

  /** As {@link #admit}, for a property that cannot be decided without every access. */
  void admitAccesses(
      TraceFolders.Folder folder, TraceSummary trace, AccessVisitor<?> read, String needed)
      throws BadInputException {
    admit(folder, trace, read.calls);
    List<String> unwoven = unwovenAccesses(trace.catalog());
    warnings.removeAll(unwoven);
    unknownReasons.addAll(unwoven);
    if (read.calls > 0 && read.accesses == 0) {
      lacksAccesses(folder, trace.catalog(), needed);
    }
  }

  /** A trace with calls, but without the accesses that {@code fields=needed} records. */
  private void lacksAccesses(TraceFolders.Folder folder, TraceCatalog catalog, String needed) {
    String advice =
        hasFields(catalog, needed)
            ? "name the classes that hold the shared state with --within, or the agent's within"
            : "record again with --fields %s, or the agent's fields=%s".formatted(needed, needed);
    String lack = "no memory accesses";
    if (needed.equals("values") && hasFields(catalog, "ordered")) {
      lack = "the order of its accesses, and not their values";
    } else if (needed.equals("ordered") && hasFields(catalog, "values")) {
      lack = "the values of its accesses, and not their order";
    }
    unknownReasons.add(recording(folder) + " holds " + lack + "; " + advice);
  }

  private static boolean hasFields(TraceCatalog catalog, String mode) {
    return catalog.notes(NoteKind.OPTION).stream()
        .anyMatch(note -> note.texts().equals(List.of("fields", mode)));
  }

  private static List<String> unwovenAccesses(TraceCatalog catalog) {
    return catalog.notes(NoteKind.ACCESSES_NOT_WOVEN).stream()
        .map(note -> "a class's accesses could not be woven: " + String.join(": ", note.texts()))
        .toList();
  }

  private static String recording(TraceFolders.Folder folder) {
    return "the recording" + (folder.name().isEmpty() ? "" : " " + folder.name());
  }

  private void addNotes(TraceCatalog catalog) {
    catalog.notes(NoteKind.WOVEN).forEach(note -> woven.addAll(note.texts()));
    catalog.notes(NoteKind.WARNING).forEach(note -> warnings.addAll(note.texts()));
    warnings.addAll(unwovenAccesses(catalog));
    for (Note note : catalog.notes(NoteKind.NOT_WOVEN)) {
      unknownReasons.add("a class could not be woven: " + String.join(": ", note.texts()));
    }
    for (Note note : catalog.notes(NoteKind.UNMATCHED)) {
      List<String> texts = note.texts();
      if (!texts.isEmpty()) {
        Unmatched pattern = unmatched.computeIfAbsent(texts.get(0), text -> new Unmatched());
        pattern.traces++;
        pattern.nearest.addAll(texts.subList(1, texts.size()));
      }
    }
  }

  InputDiagnostics finish() {
    List<String> unmatchedPatterns = new ArrayList<>();
    unmatched.forEach(
        (pattern, misses) -> {
          if (misses.traces >= traces) {
            unmatchedPatterns.add(describeUnmatched(pattern, misses.nearest));
          }
        });
    if (calls > 0 || anyUnread) {
      warnings.addAll(unmatchedPatterns);
    } else if (!unmatchedPatterns.isEmpty()) {
      unmatchedPatterns.forEach(line -> unknownReasons.add("no call was recorded: " + line));
    } else if (unknownReasons.isEmpty() && !complete) {
      unknownReasons.add("no call was recorded before the recording was cut short; record again");
    } else if (unknownReasons.isEmpty()) {
      unknownReasons.add(
          woven.isEmpty()
              ? "no call was recorded: no class was woven; name one that the program uses"
              : "no call was recorded, though the agent wove %s; run code that calls their objects"
                  .formatted(few(woven)));
    }
    return new InputDiagnostics(complete, List.copyOf(unknownReasons), List.copyOf(warnings));
  }

  private static String describeUnmatched(String pattern, Set<String> nearest) {
    String advice = nearest.isEmpty() ? "check its spelling" : "the nearest: " + few(nearest);
    return "the pattern " + pattern + " matched no class that was loaded; " + advice;
  }

  static String few(Set<String> names) {
    String first = String.join(", ", names.stream().limit(MOST_NAMES).toList());
    int more = names.size() - MOST_NAMES;
    return more > 0 ? first + " and " + more + " more" : first;
  }
}
