package dev.lintrace.checker.trace.input;

import dev.lintrace.checker.result.value.TraceInFile;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.EventReader;
import dev.lintrace.checker.trace.HistoryReader;
import dev.lintrace.checker.trace.axe.AxeFile;
import dev.lintrace.checker.trace.axe.AxeTrace;
import dev.lintrace.checker.trace.recorded.RecordedTraces;
import dev.lintrace.checker.trace.std.StdFile;
import dev.lintrace.checker.trace.text.FirstLines;
import dev.lintrace.checker.trace.text.MalformedTextException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input, and the format that its content shows.
 *
 * @param excerpt reads some objects of a running JVM's trace; null for a whole input
 * @param axeTrace the one trace that this input stands for, once an Axe file has been read
 * @param member where that trace lies; null unless its file has several
 */
public record Input(
    Path path,
    Format format,
    @Nullable HistoryReader excerpt,
    @Nullable AxeTrace axeTrace,
    @Nullable TraceInFile member) {

  /** The formats that differ in what they hold. */
  public enum Format {
    /** Traces of the agent: calls with their values, and perhaps accesses. */
    RECORDED,
    /** A history file: calls with their values. */
    HISTORY,
    /** Accesses in one order, without values. */
    STD,
    /** Accesses with their values, and no order between threads. */
    AXE,
    /** An empty file, which suits every property. */
    BLANK
  }

  public static Input of(Path path) throws BadInputException {
    if (Files.exists(path) && !Files.isDirectory(path) && !Files.isRegularFile(path)) {
      throw new BadInputException(path + ": neither a file nor a folder");
    }
    try {
      return new Input(path, formatOf(path), null, null, null);
    } catch (IOException e) {
      throw MalformedTextException.explain(path, e);
    }
  }

  public static Input excerptOf(Path trace, HistoryReader excerpt) {
    return new Input(trace, Format.RECORDED, excerpt, null, null);
  }

  private static Format formatOf(Path path) throws IOException {
    if (RecordedTraces.accepts(path)) {
      return Format.RECORDED;
    }
    List<String> lines = FirstLines.of(path);
    if (AxeFile.accepts(lines)) {
      return Format.AXE;
    }
    if (StdFile.accepts(lines)) {
      return Format.STD;
    }
    return lines.isEmpty() && Files.isRegularFile(path) ? Format.BLANK : Format.HISTORY;
  }

  /** What is checked when the user names no property. */
  public RecordingMode defaultMode() {
    return switch (format) {
      case STD -> RecordingMode.ORDERED_ACCESSES;
      case AXE -> RecordingMode.ACCESS_VALUES;
      default -> RecordingMode.CALLS;
    };
  }

  /** Refuses a file whose format cannot hold what a property or an export needs. */
  public void require(RecordingMode needed, String purpose) throws BadInputException {
    if (format == Format.RECORDED || format == Format.BLANK || needed == defaultMode()) {
      return;
    }
    String axe = ", and an Axe file has none; check it with --property sc, tso or pso";
    String lack =
        switch (needed) {
          case CALLS ->
              format == Format.AXE
                  ? "calls" + axe
                  : "calls with their results, and an STD file has none";
          case ORDERED_ACCESSES ->
              format == Format.AXE
                  ? "an order of all accesses" + axe
                  : "memory accesses; give a trace or an STD file (thread|event|location)";
          case ACCESS_VALUES ->
              "memory accesses with their values; give a trace recorded with fields=values, or an"
                  + " Axe file (0: M[1] := 2)";
        };
    throw new BadInputException(path + ": " + purpose + " needs " + lack);
  }

  /** The inputs that each get a verdict: the traces of an Axe file, or else just this one. */
  public List<Input> members() throws BadInputException {
    if (format != Format.AXE) {
      return List.of(this);
    }
    List<AxeTrace> traces = AxeFile.read(path);
    List<Input> members = new ArrayList<>();
    for (AxeTrace trace : traces) {
      TraceInFile place = new TraceInFile(members.size() + 1, trace.firstLine(), trace.name());
      members.add(new Input(path, format, null, trace, traces.size() == 1 ? null : place));
    }
    return members;
  }

  /** The reader of its calls, given the one that is set up for history files. */
  public HistoryReader histories(HistoryReader files) {
    if (excerpt != null) {
      return excerpt;
    }
    return format == Format.RECORDED ? new RecordedTraces() : files;
  }

  /** The reader of its ordered accesses. */
  public EventReader events() {
    return format == Format.RECORDED ? RecordedTraces::readEvents : StdFile::read;
  }
}
