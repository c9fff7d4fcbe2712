package dev.lintrace.cli;

import dev.lintrace.checker.trace.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts failed input and output into words: many of the JDK's messages are only a file's name. */
final class IoErrors {
  private IoErrors() {}

  static BadInputException cannot(String action, Object place, IOException failure) {
    return new BadInputException(place + ": cannot " + action + ": " + cause(failure), failure);
  }

  private static String cause(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof FileAlreadyExistsException inTheWay) {
      return inTheWay.getFile() + " is not a folder";
    }
    if (failure instanceof FileSystemException named && named.getReason() != null) {
      return named.getReason();
    }
    if (failure.getCause() instanceof IOException cause) {
      return cause(cause);
    }
    // A process that cannot start puts the system's error number first.
    return String.valueOf(failure.getMessage()).replaceFirst("^error=\\d+, ", "");
  }
}
