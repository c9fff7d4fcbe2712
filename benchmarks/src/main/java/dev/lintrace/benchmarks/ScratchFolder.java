package dev.lintrace.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder for what a benchmark writes. Closing deletes it. */
public record ScratchFolder(Path path) implements AutoCloseable {
  public ScratchFolder() throws IOException {
    this(Files.createTempDirectory("lintrace-benchmark"));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> tree = Files.walk(path)) {
      for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
