package dev.lintrace.cli;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.report.ReportFormat;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The HTML page that is kept beside a trace, as an extra to the report that was asked for. */
final class ReportPage {
  private ReportPage() {}

  /** Writes the page and tells where it is. A failure is one warning: the verdict stands. */
  static void keep(CheckResult result, Path file, Terminal terminal) {
    try {
      write(result, file);
      terminal.tell("the page is in " + file);
    } catch (IOException e) {
      terminal.tell(String.valueOf(IoErrors.cannot("write the page", file, e).getMessage()));
    } catch (RuntimeException | VirtualMachineError e) {
      terminal.tell(file + ": cannot write the page: " + e);
    }
  }

  private static void write(CheckResult result, Path file) throws IOException {
    // The page holds the program's values, and a temporary file is its owner's alone from birth.
    Path draft = Files.createTempFile(file.toAbsolutePath().resolveSibling(""), "page", ".tmp");
    try {
      try (Writer out = Terminal.utf8(Files.newOutputStream(draft))) {
        ReportFormat.HTML.write(result, out);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
