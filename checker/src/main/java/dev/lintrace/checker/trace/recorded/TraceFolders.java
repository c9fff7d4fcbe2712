package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.recorder.read.TraceException;
import dev.lintrace.recorder.read.TraceReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.Arrays;
import java.util.List;

/** Finds the traces of a folder or zip. A zip is read in place, so none of its names is written. */
final class TraceFolders {
  private static final byte[] ZIP_MAGIC = {'P', 'K'};

  /**
   * One JVM's trace.
   *
   * @param name its path within the input; empty if it is the input
   * @param archive goes before a message that starts with a path in the folder
   */
  record Folder(Path path, String name, String archive) {}

  /** Work on the folders, which can be read only while it runs. */
  interface Use<T> {
    T apply(List<Folder> folders) throws BadInputException;
  }

  private TraceFolders() {}

  static boolean isZip(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(ZIP_MAGIC.length), ZIP_MAGIC);
    }
  }

  static <T> T open(Path input, Use<T> use) throws BadInputException {
    if (Files.isDirectory(input)) {
      return use.apply(find(input, ""));
    }
    try (FileSystem zip = FileSystems.newFileSystem(input)) {
      return use.apply(find(zip.getPath("/"), input + ":"));
    } catch (IOException e) {
      throw new BadInputException(input + ": the zip cannot be read: " + e.getMessage(), e);
    } catch (ProviderNotFoundException e) {
      // The JDK keeps the cause to itself unless the name ends in .zip or .jar.
      throw new BadInputException(input + ": the zip cannot be read: it is damaged", e);
    }
  }

  private static List<Folder> find(Path root, String archive) throws BadInputException {
    try {
      return TraceReader.find(root).stream()
          .map(path -> new Folder(path, root.relativize(path).toString(), archive))
          .toList();
    } catch (TraceException e) {
      throw new BadInputException(archive + e.getMessage(), e);
    }
  }
}
