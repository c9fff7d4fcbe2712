package dev.lintrace.maven;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A JVM for the checker, which replays the project's code and may fill its heap. Maven's own must
 * suffer neither.
 *
 * @param argumentFile holds the arguments, since a class path may outgrow a command line
 */
record CheckerJvm(String java, File folder, Path argumentFile) {
  /** Passes on each line that the JVM prints, and returns its exit status. */
  int run(List<String> arguments, Consumer<String> lines) throws IOException, InterruptedException {
    Charset launchers = Charset.forName(System.getProperty("native.encoding"));
    Files.write(argumentFile, arguments.stream().map(CheckerJvm::quote).toList(), launchers);
    Process child =
        new ProcessBuilder(java, "@" + argumentFile)
            .directory(folder)
            .redirectErrorStream(true)
            .start();
    Thread reaper = new Thread(child::destroy, "lintrace-reaper");
    Runtime.getRuntime().addShutdownHook(reaper);
    try (BufferedReader output = child.inputReader(StandardCharsets.UTF_8)) {
      child.getOutputStream().close();
      output.lines().forEach(lines);
      return child.waitFor();
    } finally {
      child.destroy();
      Runtime.getRuntime().removeShutdownHook(reaper);
    }
  }

  private static String quote(String argument) {
    return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
