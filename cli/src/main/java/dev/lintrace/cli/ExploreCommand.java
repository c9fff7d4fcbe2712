package dev.lintrace.cli;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.text.ShellQuoting;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.ExplorationRequest;
import dev.lintrace.explorer.strategy.Reduction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explore",
    description = "Run a small client of a class through every interleaving, and check each.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lintrace explore --class java.util.concurrent.ConcurrentLinkedDeque",
      "  lintrace explore --class com.acme.Ring --classpath app.jar --one-thread poll,peek",
      "  lintrace explore --class com.acme.IntSet --classpath app.jar \\",
      "      --setup 'add(0)' --client 'add(1); remove(1) || add(1)'"
    })
final class ExploreCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--class",
      paramLabel = "NAME",
      required = true,
      description = "The class to explore, by binary name: on --classpath, or in the JDK.")
  String className = "";

  @Option(
      names = "--client",
      paramLabel = "CALLS",
      description =
          "The threads, with || between them and ; between calls; arguments are JSON literals."
              + " May be repeated. Default: generated, smallest first.")
  List<String> clients = new ArrayList<>();

  @Option(
      names = "--setup",
      paramLabel = "CALLS",
      description = "Calls that run first, on one thread. Repeat it to start from several states.")
  List<String> setups = new ArrayList<>();

  @Option(
      names = "--one-thread",
      paramLabel = "METHODS",
      description =
          "Methods that only one thread of a generated client may call, such as poll,peek."
              + " Repeat it for another role.")
  List<String> oneThread = new ArrayList<>();

  @Option(
      names = "--reduction",
      paramLabel = "NAME",
      description = "How equivalent interleavings are skipped: ${COMPLETION-CANDIDATES}.")
  @Nullable Reduction reduction;

  @Option(
      names = "--replay",
      paramLabel = "SCHEDULE",
      description = "Run only this execution, which a report gave.")
  @Nullable String replay;

  @Option(
      names = "--max-executions",
      paramLabel = "N",
      description = "The most executions to run. A search that is cut short is unknown.")
  long maxExecutions = Long.MAX_VALUE;

  @Mixin CheckFlags check = new CheckFlags();
  @Mixin ReportFlags report = new ReportFlags();

  ExploreCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws BadInputException {
    if (check.property != null && !check.property.equals(Linearizability.PROPERTY)) {
      throw new BadInputException(
          "--property " + check.property + ": explore decides linearizability only");
    }
    if (maxExecutions < 1) {
      throw new BadInputException("--max-executions " + maxExecutions + ": expected 1 or more");
    }
    CheckOptions options = check.options(null, null);
    report.prepare(check.filesRead(Objects.requireNonNullElse(options.classPath(), List.of())));
    CheckResult result =
        terminal.watch(
            new ExplorationRequest(
                className,
                new ExplorationRequest.Clients(clients, setups, oneThread),
                List.of(),
                new ExplorationRequest.Scope(reduction, replay, maxExecutions),
                options));
    ExplorationSummary search = Objects.requireNonNull(result.exploration()).startedBy(again());
    return report.deliver(new CheckResult(result.inputs(), search, result.rules()), terminal);
  }

  /** What a replay needs beside its schedule, which holds the client and the setup. */
  private String again() {
    List<String> words = new ArrayList<>(List.of("lintrace", "explore", "--class", className));
    if (check.classPath != null) {
      words.addAll(List.of("--classpath", check.classPath));
    }
    check.models.forEach(model -> words.addAll(List.of("--model", model)));
    check.ignored.forEach(method -> words.addAll(List.of("--ignore", method)));
    if (check.strict) {
      words.add("--strict");
    }
    return ShellQuoting.join(words);
  }
}
