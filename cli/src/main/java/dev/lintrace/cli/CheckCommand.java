package dev.lintrace.cli;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.trace.BadInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Check traces that were recorded earlier, or history files.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lintrace check lintrace-out",
      "  lintrace check history.jsonl --model queue --timeout 60s",
      "  lintrace check litmus.axe --property tso",
      "  lintrace check lintrace-out --baseline accepted.txt --format sarif --output lintrace.sarif"
    })
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A trace folder, a folder or zip of them, or a history file.")
  List<Path> inputs = new ArrayList<>();

  @Mixin CheckFlags check = new CheckFlags();
  @Mixin InitialFlag initial = new InitialFlag();
  @Mixin ReportFlags report = new ReportFlags();

  /** Internal: how the Maven plugin gets the page and the text from one check. */
  @Option(names = "--internal-page", hidden = true)
  @Nullable Path page;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /**
   * The command, if the arguments are {@code check} and inputs alone; else null. That needs no
   * parser, and loading one takes longer than checking a small input.
   */
  static @Nullable CheckCommand withoutFlags(Terminal terminal, String... args) {
    if (args.length < 2 || !args[0].equals("check")) {
      return null;
    }
    CheckCommand command = new CheckCommand(terminal);
    try {
      for (int i = 1; i < args.length; i++) {
        if (args[i].startsWith("-")) {
          return null;
        }
        command.inputs.add(Path.of(args[i]));
      }
    } catch (InvalidPathException parserWillSayWhy) {
      return null;
    }
    return command;
  }

  @Override
  public Integer call() throws BadInputException {
    Checker checker = check.checker(initial.json);
    report.prepare(check.filesRead(inputs));
    CheckResult result = terminal.watch(checker, inputs);
    int verdict = report.deliver(result, terminal);
    if (page != null) {
      ReportPage.keep(result, page, terminal);
    }
    return verdict;
  }
}
