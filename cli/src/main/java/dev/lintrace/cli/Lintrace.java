package dev.lintrace.cli;

import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.trace.BadInputException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. Whatever goes wrong ends here, as one line and a status other than 0 or 1. */
@Command(
    name = "lintrace",
    description = "Records what concurrent Java objects did, and checks that it was atomic.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lintrace run --trace com.acme.Ring -- java -cp app.jar com.acme.Main",
      "  lintrace check lintrace-out --format html --output report.html",
      "  lintrace explore --class com.acme.Ring --classpath app.jar",
      "  lintrace check --help"
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:ok: everything recorded was checked, and holds",
      "1:violation: something provably does not hold",
      "2:bad usage or input",
      "3:unknown: something was not decided, or nothing was recorded"
    })
public final class Lintrace {
  private static final List<String> COMMANDS = List.of("run", "check", "explore", "info", "export");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Lintrace() {}

  public static void main(String[] args) {
    // Loading the converters that no flag uses would take a good part of the start-up.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(execute(Terminal.system(), args));
  }

  static int execute(Terminal terminal, String... args) {
    try {
      CheckCommand plain = CheckCommand.withoutFlags(terminal, args);
      if (plain != null) {
        return plain.call();
      }
      CommandLine commands = commands(terminal, args.length == 0 ? "" : args[0]);
      return commands.getExecutionStrategy().execute(commands.parseArgs(args));
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      terminal.tell(e.getMessage() + " (see '" + command + " --help')");
      return BadInputException.EXIT_CODE;
    } catch (ExecutionException e) {
      return explain(e.getCause() == null ? e : e.getCause(), terminal);
    } catch (BadInputException | RuntimeException | Error e) {
      return explain(e, terminal);
    }
  }

  private static CommandLine commands(Terminal terminal, String first) {
    CommandLine root = new CommandLine(new Lintrace());
    root.getCommandSpec().version("lintrace " + version());
    // Reading a command's annotations is slow, and only help and completion need them all.
    for (String name : COMMANDS.contains(first) ? List.of(first) : COMMANDS) {
      root.addSubcommand(command(name, terminal));
    }
    if (!COMMANDS.contains(first)) {
      root.addSubcommand(new CompletionCommand(terminal));
    }
    return root.setColorScheme(Help.defaultColorScheme(terminal.inColour() ? Ansi.ON : Ansi.OFF))
        .setExpandAtFiles(false) // An @file is for the program's own java to read.
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setOut(terminal.help());
  }

  private static CommandLine command(String name, Terminal terminal) {
    return switch (name) {
      case "run" -> new CommandLine(new RunCommand(terminal)).setStopAtPositional(true);
      case "check" -> new CommandLine(new CheckCommand(terminal));
      case "explore" -> new CommandLine(new ExploreCommand(terminal));
      case "info" -> new CommandLine(new InfoCommand(terminal));
      case "export" -> new CommandLine(new ExportCommand(terminal));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static String version() {
    String version = Lintrace.class.getPackage().getImplementationVersion();
    return version == null ? "(not packaged)" : version;
  }

  static int explain(Throwable failure, Terminal terminal) {
    if (failure instanceof OutOfMemoryError) {
      terminal.tell("unknown: out of memory; give more, as in java -Xmx4g -jar lintrace.jar");
      return Verdict.UNKNOWN.exitCode();
    }
    if (failure instanceof BadInputException) {
      terminal.tell(String.valueOf(failure.getMessage()));
    } else {
      StackTraceElement[] frames = failure.getStackTrace();
      terminal.tell("internal error: " + failure + (frames.length == 0 ? "" : " in " + frames[0]));
    }
    return BadInputException.EXIT_CODE;
  }
}
