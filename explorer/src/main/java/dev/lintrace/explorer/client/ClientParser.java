package dev.lintrace.explorer.client;

import dev.lintrace.checker.trace.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads {@code add(1); remove(1) || add(1)}, and makes sure that the class has such methods. */
public final class ClientParser {
  private static final int MAX_THREADS = 16;
  private static final int MAX_CALLS = 64;
  private static final Pattern NAME =
      Pattern.compile("\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart}&&\\P{C}]*+");

  private final ExploredClass target;
  private final ClientLexer text;

  private ClientParser(ExploredClass target, String option, String text) {
    this.target = target;
    this.text = new ClientLexer(option, text);
  }

  /** The calls of each thread. Errors name the option. */
  public static List<List<ClientCall>> threads(ExploredClass target, String option, String text)
      throws BadInputException {
    return new ClientParser(target, option, text).threads();
  }

  /** No calls for a blank text. Errors name the option. */
  public static List<ClientCall> setup(ExploredClass target, String option, String text)
      throws BadInputException {
    return new ClientParser(target, option, text).setup();
  }

  private List<List<ClientCall>> threads() throws BadInputException {
    List<List<ClientCall>> threads = new ArrayList<>();
    int calls = 0;
    do {
      int start = text.position();
      List<ClientCall> thread = sequence(false);
      threads.add(thread);
      calls += thread.size();
      if (threads.size() > MAX_THREADS || calls > MAX_CALLS) {
        throw text.error(
            start,
            "a client has at most %s threads and %s calls".formatted(MAX_THREADS, MAX_CALLS));
      }
    } while (text.take("||") || text.take("‖"));
    if (!text.atEnd()) {
      throw text.expected("';' or '||'");
    }
    return threads;
  }

  private List<ClientCall> setup() throws BadInputException {
    List<ClientCall> calls = text.atEnd() ? List.of() : sequence(true);
    if (text.sees("||")) {
      throw text.error(text.position(), "a setup runs on one thread; join its calls with ';'");
    }
    if (!text.atEnd()) {
      throw text.expected("';'");
    }
    return calls;
  }

  private List<ClientCall> sequence(boolean isSetup) throws BadInputException {
    List<ClientCall> calls = new ArrayList<>();
    do {
      calls.add(call(isSetup && calls.isEmpty()));
    } while (text.take(";") && !text.atEnd() && !text.sees("||"));
    return calls;
  }

  private ClientCall call(boolean mayConstruct) throws BadInputException {
    int start = text.position();
    String name = text.take(NAME);
    if (name == null) {
      throw text.expected("a method's name");
    }
    ClientCall call =
        new ClientCall(name, text.take("(") ? JsonLiterals.readUntil(")", text) : List.of());
    if (call.constructs() && !mayConstruct) {
      throw text.error(start, "new(...) can only be the first call of the setup");
    }
    try {
      target.bind(call);
    } catch (ExploredClass.Mismatch e) {
      throw text.error(start, String.valueOf(e.getMessage()));
    }
    return call;
  }
}
