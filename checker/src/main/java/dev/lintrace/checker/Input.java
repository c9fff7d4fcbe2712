package dev.lintrace.checker;

import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.analysis.serializability.Serializability;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.EventReader;
import dev.lintrace.checker.trace.PartForm;
import dev.lintrace.checker.trace.axe.AxeFile;
import dev.lintrace.checker.trace.recorded.RecordedTraces;
import dev.lintrace.checker.trace.recorded.ValueTraces;
import dev.lintrace.checker.trace.std.StdFile;
import dev.lintrace.checker.trace.text.FirstLines;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input, and what its content shows it to be. */
record Input(Path path, Kind kind) {
  enum Kind {
    /** Has calls with their values, and perhaps accesses. */
    TRACES,
    /** Has only the first. */
    HISTORY,
    /** Has only the second. */
    STD,
    /** Has accesses with their values, and no order between threads. */
    AXE,
    /** A file that lacks nothing, as it is empty. */
    BLANK
  }

  static Input of(Path path) throws BadInputException {
    if (Files.exists(path) && !Files.isDirectory(path) && !Files.isRegularFile(path)) {
      throw new BadInputException(path + ": neither a file nor a folder");
    }
    try {
      if (new RecordedTraces().accepts(path)) {
        return new Input(path, Kind.TRACES);
      }
      List<String> lines = FirstLines.of(path);
      if (AxeFile.accepts(lines)) {
        return new Input(path, Kind.AXE);
      }
      if (StdFile.accepts(lines)) {
        return new Input(path, Kind.STD);
      }
      boolean isBlank = lines.isEmpty() && Files.isRegularFile(path);
      return new Input(path, isBlank ? Kind.BLANK : Kind.HISTORY);
    } catch (NoSuchFileException e) {
      throw new BadInputException(path + ": no such file or folder", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(path + ": permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(path + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /** The property to check: the one that was asked for, if it suits, or else the usual one. */
  Property property(@Nullable Property asked) throws BadInputException {
    if (asked == null) {
      return switch (kind) {
        case STD -> Serializability.PROPERTY;
        case AXE -> MemoryModels.SC;
        default -> Linearizability.PROPERTY;
      };
    }
    if (asked.equals(Linearizability.PROPERTY) || asked.equals(Serializability.PROPERTY)) {
      require(asked.equals(Serializability.PROPERTY), asked.toString());
    } else if (kind == Kind.HISTORY || kind == Kind.STD) {
      throw new BadInputException(
          "%s: %s needs memory accesses with their values; give a trace recorded with"
                  .formatted(path, asked)
              + " fields=values, or an Axe file (0: M[1] := 2)");
    }
    return asked;
  }

  /** Refuses an input that lacks what a purpose needs: accesses, or else calls with values. */
  void require(boolean accesses, String purpose) throws BadInputException {
    if (kind == Kind.AXE) {
      throw new BadInputException(
          "%s: %s needs %s, and an Axe file has none; check it with --property sc, tso or pso"
              .formatted(path, purpose, accesses ? "an order of all accesses" : "calls"));
    }
    if (accesses && kind == Kind.HISTORY) {
      throw new BadInputException(
          "%s: %s needs memory accesses; give a trace or an STD file (thread|event|location)"
              .formatted(path, purpose));
    }
    if (!accesses && kind == Kind.STD) {
      throw new BadInputException(
          "%s: %s needs calls with their results, and an STD file has none"
              .formatted(path, purpose));
    }
  }

  /** Of recorded traces. */
  PartForm parts() {
    return ValueTraces::read;
  }

  EventReader events() {
    return kind == Kind.TRACES ? RecordedTraces::readEvents : StdFile::read;
  }
}
