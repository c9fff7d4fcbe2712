package dev.lintrace.cli;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.export.ExportFormat;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a trace or a file in another format.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lintrace export lintrace-out --to jsonl > history.jsonl",
      "  lintrace export lintrace-out --to perfetto > calls.json",
      "  lintrace export lintrace-out --to dot | dot -Tsvg > accesses.svg"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets what is required.
final class ExportCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "INPUT",
      description = "A trace folder, a folder or zip of them, a history file or an STD file.")
  Path input;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "The format to write: ${COMPLETION-CANDIDATES}.")
  ExportFormat format;

  @Mixin InitialFlag initial = new InitialFlag();

  ExportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException {
    terminal.print(out -> Checker.export(input, initial.json, format, out).forEach(terminal::tell));
    return ExitCode.OK;
  }
}
