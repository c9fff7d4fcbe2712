package dev.lintrace.cli;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.report.ReportFormat;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The format and the place of the report. Shared by every command that checks. */
final class ReportFlags {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "The format of the report: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  ReportFormat format = ReportFormat.TEXT;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the report to this file, not to standard output.")
  @Nullable Path output;

  /** Whether a program will parse standard output, so that nothing else may be written there. */
  boolean needsCleanStandardOutput() {
    return output == null && format != ReportFormat.TEXT;
  }

  /** Refuses a place where the report cannot go, before the long work and not after it. */
  void prepare(List<Path> inputs) throws BadInputException {
    if (output == null) {
      return;
    }
    try {
      if (Files.isDirectory(output)) {
        throw new IOException("it is a folder");
      }
      boolean exists = Files.exists(output);
      for (Path input : inputs) {
        if (exists && Files.exists(input) && Files.isSameFile(input, output)) {
          throw new IOException("it is also an input");
        }
      }
      Path folder = output.toAbsolutePath().resolveSibling("");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      if (!Files.isWritable(exists ? output : folder)) {
        throw new IOException("permission denied");
      }
    } catch (IOException e) {
      throw IoErrors.cannot("write the report", output, e);
    }
  }

  /** Writes the report and the warnings, and returns the exit status. */
  int deliver(CheckResult result, Terminal terminal) throws BadInputException {
    result.warnings().forEach(terminal::tell);
    Terminal.Text report =
        output == null && terminal.inColour()
            ? out -> format.writeInColour(result, out)
            : out -> format.write(result, out);

    Verdict verdict = result.verdict();
    if (output == null) {
      terminal.print(report);
    } else {
      save(report, output);
      terminal.tell(verdict.label() + "; the report is in " + output);
    }
    return verdict.exitCode();
  }

  private static void save(Terminal.Text report, Path file) throws BadInputException {
    try (Writer out = Terminal.utf8(Files.newOutputStream(file))) {
      report.writeTo(out);
    } catch (IOException e) {
      throw IoErrors.cannot("write the report", file, e);
    }
  }
}
