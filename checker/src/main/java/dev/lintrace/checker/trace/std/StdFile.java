package dev.lintrace.checker.trace.std;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.event.EventNames;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.checker.trace.event.EventStream;
import dev.lintrace.checker.trace.event.StoredEvents;
import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A file in RAPID's STD format. Each replay reads it anew. */
public final class StdFile implements EventStream {
  private static final long serialVersionUID = 1;
  private static final Pattern EVENT =
      Pattern.compile(
          "[^|{\\[(;]++\\|\\h*+(?:(?:r|w|acq|rel|req|fork|join)\\h*+\\(|(?:begin|end|branch)\\b)");

  /** Carries a failure to read through a sink's caller, which may have failures of its own. */
  private static final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unreadable(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private final Path file;
  private final Budget budget;
  private final StdNames names = new StdNames();

  private StdFile(Path file, Budget budget) {
    this.file = file;
    this.budget = budget;
  }

  /** Tells by the content, never by the name. */
  public static boolean accepts(List<String> firstLines) {
    return firstLines.stream()
        .anyMatch(line -> line.indexOf('|') > 0 && EVENT.matcher(line).lookingAt());
  }

  public static InputDiagnostics read(Path input, Budget budget, Consumer<EventStream> traces)
      throws BadInputException {
    try {
      traces.accept(new StdFile(input, budget));
    } catch (Unreadable e) {
      throw MalformedTextException.explain(
          input, (IOException) Objects.requireNonNull(e.getCause()));
    }
    return new InputDiagnostics(true, List.of(), List.of());
  }

  @Override
  public void replay(EventSink sink) {
    try (TextFileReader text = TextFileReader.open(file, budget)) {
      new StdParser(names, sink).read(text);
    } catch (IOException e) {
      throw new Unreadable(e);
    }
  }

  @Override
  public EventNames names() {
    return names;
  }

  private Object writeReplace() {
    return StoredEvents.copyOf(this);
  }
}
