package dev.lintrace.recorder.format;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Words for what went wrong with a trace's files. */
public final class FileErrors {
  private FileErrors() {}

  /** The cause alone: the message of a file system's exception is often just a path. */
  public static String describe(Throwable failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    } else if (failure instanceof FileSystemException inFiles && inFiles.getReason() != null) {
      return inFiles.getReason();
    } else if (failure.getCause() != null) {
      return describe(failure.getCause());
    }
    String message = failure.getMessage();
    return message == null ? failure.getClass().getSimpleName() : message;
  }
}
