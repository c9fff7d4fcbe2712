package dev.lintrace.cli;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.result.value.TraceInfo;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.report.text.SummaryReport;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = "Say what a trace holds, without checking it.",
    footerHeading = "%nExamples:%n",
    footer = {"  lintrace info lintrace-out", "  lintrace info traces.zip"})
final class InfoCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "TRACE", description = "A trace folder, or a folder or zip of them.")
  @SuppressWarnings("NullAway.Init") // Required, so picocli sets it.
  Path trace;

  InfoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException {
    List<TraceInfo> summaries = Checker.summarize(trace);
    terminal.print(out -> SummaryReport.write(summaries, out));
    return ExitCode.OK;
  }
}
