package dev.lintrace.checker.trace.axe;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file of Axe traces: an operation a line, and {@code check} after each trace. */
public final class AxeFile {
  private static final Pattern OPERATION =
      Pattern.compile(
          "\\h*+(?:(?:\\d++\\h*+:\\h*+[{<]?+|final)\\h*+(?:M\\h*+\\[|v\\d)"
              + "|(?:\\d++\\h*+:\\h*+sync|check)\\h*+(?:[#@]|$))");

  private final List<AxeTrace> traces = new ArrayList<>();
  private @Nullable AxeTrace open;
  private @Nullable String comment;

  private AxeFile() {}

  /** Tells by the first lines that are neither blank nor comments. */
  public static boolean accepts(List<String> firstLines) {
    return firstLines.stream().anyMatch(line -> OPERATION.matcher(line).lookingAt());
  }

  /** The traces in their order; at least one. Even a check that is out of time names them all. */
  public static List<AxeTrace> read(Path file) throws BadInputException {
    try (TextFileReader text = TextFileReader.open(file, Budget.unlimited())) {
      return new AxeFile().read(text);
    } catch (MalformedTextException e) {
      throw e.in(file);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private List<AxeTrace> read(TextFileReader text) throws IOException {
    for (String line; (line = text.nextLine()) != null; ) {
      AxeLine words = new AxeLine(line, text.line());
      if (!words.isOver()) {
        statement(words);
      } else if (!words.comment().isEmpty()) {
        comment = words.comment();
      }
    }
    return traces.isEmpty() ? List.of(AxeTrace.empty()) : traces;
  }

  private void statement(AxeLine words) throws MalformedTextException {
    if (open == null) {
      open = new AxeTrace(words.number(), comment);
      traces.add(open);
    }
    comment = null;
    if (words.eat("check")) {
      open = null;
    } else if (words.eat("final")) {
      long address = words.address("M[address]");
      words.expect("==");
      open.last(address, words.natural("a value"), words.number());
    } else {
      operation(words, open);
      words.skipStamps();
    }
    words.expectEnd();
  }

  private static void operation(AxeLine words, AxeTrace trace) throws MalformedTextException {
    long thread = words.natural("a thread's number, 'final' or 'check'");
    words.expect(":");
    if (words.eat("sync")) {
      trace.sync(thread, words.number());
    } else if (words.eat("{")) {
      atomic(thread, words, trace);
      words.expect("}");
    } else if (words.eat("<")) {
      atomic(thread, words, trace);
      words.expect(">");
    } else {
      long address = words.address("M[address], 'sync' or an atomic in brackets");
      if (words.eat(":=")) {
        trace.store(thread, address, words.natural("a value"), words.number());
      } else if (words.eat("==")) {
        trace.load(thread, address, words.natural("a value"), words.number());
      } else {
        throw words.expected("':=' or '=='");
      }
    }
  }

  private static void atomic(long thread, AxeLine words, AxeTrace trace)
      throws MalformedTextException {
    long address = words.address("M[address]");
    words.expect("==");
    long seen = words.natural("a value");
    words.expect(";");
    if (words.address("M[address]") != address) {
      throw new MalformedTextException(
          words.number(), "an atomic must read and write the same address");
    }
    words.expect(":=");
    trace.atomic(thread, address, seen, words.natural("a value"), words.number());
  }
}
