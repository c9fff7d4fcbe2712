package dev.lintrace.cli;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.input.RecordingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run a program under the agent, then check what it recorded.",
    sortOptions = false,
    customSynopsis = "lintrace run --trace CLASSES [OPTIONS] -- COMMAND...",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lintrace run --trace com.acme.Ring -- java -cp app.jar com.acme.Main",
      "  lintrace run --trace 'com.acme.*Queue' --fields ordered --noise 0.1 -- java -jar app.jar",
      "  lintrace run --trace com.acme.Lock --property sc -- java -jar app.jar",
      "  lintrace run --trace com.acme.Ring --format junit --output lintrace.xml -- ./stress.sh"
    })
final class RunCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "java and its arguments, or a command that starts JVMs.")
  List<String> command = new ArrayList<>();

  @Mixin AgentFlags agent = new AgentFlags();
  @Mixin CheckFlags check = new CheckFlags();
  @Mixin ReportFlags report = new ReportFlags();

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException, InterruptedException {
    Checker checker =
        check.checker(null, ClassPaths.ofCommand(command, System.getenv("CLASSPATH")));
    if (checker.needs() != RecordingMode.CALLS) {
      String needed = checker.needs().agentOption();
      if (agent.fields != null && !agent.fields.equals(needed)) {
        throw new BadInputException("--property " + check.property + " needs --fields " + needed);
      }
      agent.fields = needed;
    }
    String options = agent.options();
    report.prepare(check.filesRead(List.of()));
    Path traces = agent.newRunFolder();
    int status;
    boolean leftNothing;
    try {
      ProcessBuilder attached =
          AgentCommandLine.of(command, BundledAgent.unpack(), options, traces);
      status = new UserProcess(attached, report.needsCleanStandardOutput(), terminal).run();
    } finally {
      leftNothing = traces.toFile().delete(); // Only an empty folder can be deleted.
    }
    String ending = command.get(0) + " exited with status " + status;
    if (leftNothing) {
      throw new BadInputException(ending + " and left no trace: the agent did not start in it");
    }
    terminal.tell("checking " + traces);
    try {
      CheckResult result = terminal.watch(checker, List.of(traces));
      int verdict = report.deliver(result, terminal);
      ReportPage.keep(result, traces.resolve("report.html"), terminal);
      return verdict;
    } finally {
      if (status != 0) {
        terminal.tell("the program failed: " + ending + "; the verdict covers only what it did");
      }
    }
  }
}
