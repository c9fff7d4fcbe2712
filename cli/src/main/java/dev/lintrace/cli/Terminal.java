package dev.lintrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.budget.Progress;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.ExplorationRequest;
import dev.lintrace.explorer.ExplorationTask;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Results go to {@code out}; progress, warnings and errors go to {@code err}. */
record Terminal(OutputStream out, PrintStream err, boolean inColour) {
  Terminal(OutputStream out, PrintStream err) {
    this(out, err, false);
  }

  /** Something that can write itself. */
  interface Text {
    void writeTo(Writer out) throws IOException, BadInputException;
  }

  static Terminal system() {
    // System.out would hide a failed write, and a report that was lost must not pass.
    return new Terminal(
        new FileOutputStream(FileDescriptor.out),
        System.err,
        showsColour(isInteractive(), System.getenv()));
  }

  /** An empty NO_COLOR counts as none. Windows Terminal sets no TERM. */
  static boolean showsColour(boolean onTerminal, Map<String, String> environment) {
    String kind = environment.getOrDefault("TERM", "");
    boolean able = kind.isEmpty() ? environment.containsKey("WT_SESSION") : !kind.equals("dumb");
    return onTerminal && able && environment.getOrDefault("NO_COLOR", "").isEmpty();
  }

  void print(Text result) throws BadInputException {
    try {
      Writer writer = utf8(out);
      result.writeTo(writer);
      writer.flush();
    } catch (IOException e) {
      throw IoErrors.cannot("write", "standard output", e);
    }
  }

  /** Runs a check, and shows its progress if it takes long. */
  CheckResult watch(Checker checker, List<Path> inputs) throws BadInputException {
    try (ProgressDisplay bar = new ProgressDisplay(checker.progress(), err, isInteractive())) {
      bar.start();
      return checker.check(inputs);
    }
  }

  CheckResult watch(ExplorationRequest exploration) throws BadInputException {
    Progress progress = new Progress();
    progress.begin("exploring", 0);
    try (ProgressDisplay bar = new ProgressDisplay(progress, err, isInteractive())) {
      bar.start();
      return ExplorationTask.explore(exploration);
    }
  }

  /** From JDK 22 to 24 there is a console even without a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isInteractive() {
    int jdk = Runtime.version().feature();
    return (jdk < 22 || jdk > 24) && System.console() != null;
  }

  void tell(String line) {
    err.println("lintrace: " + PrintableText.of(line));
  }

  PrintWriter help() {
    return new PrintWriter(utf8(out));
  }

  /** Files.newBufferedWriter would refuse a recorded string that holds half a surrogate pair. */
  static Writer utf8(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }
}
