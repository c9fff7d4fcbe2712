package dev.lintrace.maven;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A module's {@code target/lintrace}. The traces' folder is named for the start of the build, so
 * that every execution of either goal agrees on it, and none sees the traces of an earlier build.
 */
final class OutputFolder {
  private static final String RUN = "run-";
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Path folder;
  private final Path traces;

  OutputFolder(Path buildDirectory, Instant buildStart) {
    folder = buildDirectory.toAbsolutePath().resolve("lintrace");
    traces = folder.resolve(RUN + STAMP.format(buildStart));
  }

  Path traces() {
    return traces;
  }

  Path report() {
    return folder.resolve("report.txt");
  }

  Path page() {
    return folder.resolve("report.html");
  }

  Path checkerArguments() {
    return folder.resolve("check.args");
  }

  /** Makes this build's folder, and deletes what earlier builds recorded and reported. */
  void prepare() throws IOException {
    if (isPrepared()) {
      return;
    }
    Files.createDirectories(folder);
    deleteReports();
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(folder, RUN + "*")) {
      for (Path run : earlier) {
        delete(run);
      }
    }
    Files.createDirectory(traces);
  }

  /** A page that cannot be replaced is for the checker to warn of, and fails no build. */
  void deleteReports() throws IOException {
    Files.deleteIfExists(report());
    if (Files.isRegularFile(page())) {
      Files.delete(page());
    }
  }

  boolean isPrepared() {
    return Files.isDirectory(traces);
  }

  boolean hasTraces() throws IOException {
    if (!isPrepared()) {
      return false;
    }
    try (Stream<Path> recorded = Files.list(traces)) {
      return recorded.findAny().isPresent();
    }
  }

  /** Copies out one of the jars that are bundled in the plugin's, so that versions always match. */
  Path unpack(String jar) throws IOException {
    try (InputStream bundled = OutputFolder.class.getResourceAsStream(jar)) {
      if (bundled == null) {
        throw new IOException("this build of the plugin holds no " + jar);
      }
      Files.copy(bundled, folder.resolve(jar), StandardCopyOption.REPLACE_EXISTING);
      return folder.resolve(jar);
    }
  }

  private static void delete(Path tree) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
