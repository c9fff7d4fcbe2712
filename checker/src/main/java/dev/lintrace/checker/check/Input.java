package dev.lintrace.checker.check;

import dev.lintrace.checker.input.BadInputException;
import dev.lintrace.checker.input.EventForm;
import dev.lintrace.checker.input.std.StdFile;
import dev.lintrace.checker.input.trace.Traces;
import dev.lintrace.checker.result.Property;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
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
    /** A file that lacks neither, as it is empty. */
    BLANK
  }

  static Input of(Path path) throws BadInputException {
    if (Files.exists(path) && !Files.isDirectory(path) && !Files.isRegularFile(path)) {
      throw new BadInputException(path + ": neither a file nor a folder");
    }
    try {
      if (new Traces().accepts(path)) {
        return new Input(path, Kind.TRACES);
      }
      if (StdFile.accepts(path)) {
        return new Input(path, Kind.STD);
      }
      return new Input(path, StdFile.isBlank(path) ? Kind.BLANK : Kind.HISTORY);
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
      return kind == Kind.STD ? Property.SERIALIZABILITY : Property.LINEARIZABILITY;
    }
    require(asked != Property.LINEARIZABILITY, asked.toString());
    return asked;
  }

  /** Refuses an input that lacks what a purpose needs: accesses, or else calls with values. */
  void require(boolean accesses, String purpose) throws BadInputException {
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

  EventForm events() {
    return kind == Kind.TRACES ? Traces::readEvents : StdFile::read;
  }
}
