package dev.lintrace.checker.trace.axe;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.event.EventKind;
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
    } catch (IOException e) {
      throw MalformedTextException.explain(file, e);
    }
  }

  private List<AxeTrace> read(TextFileReader text) throws IOException {
    for (String line; (line = text.nextLine()) != null; ) {
      AxeLine tokens = new AxeLine(line, text.line());
      if (!tokens.isOver()) {
        statement(tokens);
      } else if (!tokens.comment().isEmpty()) {
        comment = tokens.comment();
      }
    }
    return traces.isEmpty() ? List.of(AxeTrace.empty()) : traces;
  }

  private void statement(AxeLine tokens) throws MalformedTextException {
    if (open == null) {
      open = new AxeTrace(tokens.number(), comment);
      traces.add(open);
    }
    comment = null;
    if (tokens.eat("check")) {
      open = null;
    } else if (tokens.eat("final")) {
      long address = tokens.address("M[address]");
      tokens.expect("==");
      open.last(address, tokens.natural("a value"), tokens.number());
    } else {
      operation(tokens, open);
      tokens.skipStamps();
    }
    tokens.expectEnd();
  }

  private static void operation(AxeLine tokens, AxeTrace trace) throws MalformedTextException {
    long thread = tokens.natural("a thread's number, 'final' or 'check'");
    tokens.expect(":");
    if (tokens.eat("sync")) {
      trace.sync(thread, tokens.number());
    } else if (tokens.eat("{")) {
      atomic(thread, tokens, trace);
      tokens.expect("}");
    } else if (tokens.eat("<")) {
      atomic(thread, tokens, trace);
      tokens.expect(">");
    } else {
      long address = tokens.address("M[address], 'sync' or an atomic in brackets");
      if (tokens.eat(":=")) {
        long stored = tokens.natural("a value");
        trace.access(thread, EventKind.WRITE, address, stored, stored, tokens.number());
      } else if (tokens.eat("==")) {
        trace.access(
            thread, EventKind.READ, address, tokens.natural("a value"), 0, tokens.number());
      } else {
        throw tokens.expected("':=' or '=='");
      }
    }
  }

  private static void atomic(long thread, AxeLine tokens, AxeTrace trace)
      throws MalformedTextException {
    long address = tokens.address("M[address]");
    tokens.expect("==");
    long seen = tokens.natural("a value");
    tokens.expect(";");
    if (tokens.address("M[address]") != address) {
      throw new MalformedTextException(
          tokens.number(), "an atomic must read and write the same address");
    }
    tokens.expect(":=");
    trace.access(
        thread, EventKind.UPDATE, address, seen, tokens.natural("a value"), tokens.number());
  }
}
