package dev.lintrace.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Shared by every command that reads history files. */
final class InitialFlag {
  @Option(
      names = "--initial",
      paramLabel = "JSON",
      description = "What each object of a history file holds at first, such as 0 or [1, 2].")
  @Nullable String json;
}
