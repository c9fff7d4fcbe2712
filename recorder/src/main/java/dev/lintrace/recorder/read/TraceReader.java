package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.FileErrors;
import dev.lintrace.recorder.format.TraceFiles;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds and reads traces, on any file system. It writes nothing. */
public final class TraceReader {
  private TraceReader() {}

  /** The trace folders at or under a path, sorted; never empty. */
  public static List<Path> find(Path path) throws TraceException {
    if (Files.isRegularFile(path)) {
      throw new TraceException(path, "a file, where a trace folder was expected");
    }
    Finder finder = new Finder(path);
    try {
      Files.walkFileTree(path, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, finder);
    } catch (IOException e) {
      throw new TraceException(finder.place, FileErrors.describe(e));
    }
    if (finder.traces.isEmpty()) {
      throw new TraceException(path, "there is no Lintrace trace in this folder");
    }
    return finder.traces.stream().sorted().toList();
  }

  /**
   * Streams one trace folder to the visitor. Every pass gives the same events in the same order.
   * Damage among the events does not throw: the visitor gets the start of each thread, and the
   * summary tells.
   */
  public static TraceSummary read(Path folder, TraceVisitor visitor) throws TraceException {
    return new TracePass(folder, visitor).run();
  }

  private static final class Finder extends SimpleFileVisitor<Path> {
    final List<Path> traces = new ArrayList<>();
    Path place;

    Finder(Path start) {
      place = start;
    }

    /** Any part marks a trace, so one that lost its manifest is refused and not overlooked. */
    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      if (Stream.of(TraceFiles.MANIFEST, TraceFiles.RINGS, TraceFiles.QUEUE_FOLDER)
          .noneMatch(part -> Files.exists(folder.resolve(part)))) {
        return FileVisitResult.CONTINUE;
      }
      traces.add(folder);
      return FileVisitResult.SKIP_SUBTREE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
      if (failure instanceof FileSystemLoopException) {
        return FileVisitResult.CONTINUE;
      }
      place = file;
      throw failure;
    }
  }
}
