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

  private ClientParser() {}

  /** The calls of each thread. Errors name the option. */
  public static List<List<ClientCall>> threads(ExploredClass target, String option, String written)
      throws BadInputException {
    ClientLexer text = new ClientLexer(option, written);
    List<List<ClientCall>> threads = new ArrayList<>();
    int calls = 0;
    do {
      int start = text.position();
      List<ClientCall> thread = sequence(target, text, false);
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

  /** No calls for a blank text. Errors name the option. */
  public static List<ClientCall> setup(ExploredClass target, String option, String written)
      throws BadInputException {
    ClientLexer text = new ClientLexer(option, written);
    List<ClientCall> calls = text.atEnd() ? List.of() : sequence(target, text, true);
    if (text.sees("||")) {
      throw text.error(text.position(), "a setup runs on one thread; join its calls with ';'");
    }
    if (!text.atEnd()) {
      throw text.expected("';'");
    }
    return calls;
  }

  private static List<ClientCall> sequence(ExploredClass target, ClientLexer text, boolean isSetup)
      throws BadInputException {
    List<ClientCall> calls = new ArrayList<>();
    do {
      calls.add(call(target, text, isSetup && calls.isEmpty()));
    } while (text.take(";") && !text.atEnd() && !text.sees("||"));
    return calls;
  }

  private static ClientCall call(ExploredClass target, ClientLexer text, boolean mayConstruct)
      throws BadInputException {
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
