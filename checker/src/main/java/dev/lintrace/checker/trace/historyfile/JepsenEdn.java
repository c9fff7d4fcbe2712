package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.text.Malformed;
import dev.lintrace.checker.trace.text.Text;
import java.io.IOException;
import java.util.regex.Pattern;

/** Jepsen's events as EDN maps: one after another, or in a vector or list. */
final class JepsenEdn implements TextForm {
  private static final Pattern START =
      Pattern.compile("[\\s\\[]*+(?:[;(]|#_|(?:#[\\w./-]++\\s*+)?\\{\\s*+[:;])");

  @Override
  public String name() {
    return "Jepsen EDN";
  }

  @Override
  public boolean recognizes(String head) {
    return START.matcher(head).lookingAt();
  }

  @Override
  public void read(Text text, Ledger ledger) throws IOException {
    EdnParser edn = new EdnParser(text);
    JepsenEvents events = new JepsenEvents(ledger, JepsenEvents.Dialect.KNOSSOS);
    for (int next = edn.upcoming(); next != EdnParser.END; next = edn.upcoming()) {
      if (next != '[' && next != '(') {
        readEvent(edn, events, text);
        continue;
      }
      long opened = edn.line();
      int closer = edn.take() == '[' ? ']' : ')';
      while (edn.upcoming() != closer) {
        if (edn.upcoming() == EdnParser.END) {
          throw new Malformed(
              edn.line(), "the list that starts on line " + opened + " is never closed");
        }
        readEvent(edn, events, text);
      }
      edn.take();
    }
    events.finish();
  }

  private static void readEvent(EdnParser edn, JepsenEvents events, Text text) throws IOException {
    long line = edn.line();
    events.add(Entry.of(edn.value(), line));
    text.entryEnded();
  }
}
