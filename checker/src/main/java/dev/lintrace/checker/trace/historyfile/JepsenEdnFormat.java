package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;
import java.util.regex.Pattern;

/** Jepsen's events as EDN maps: one after another, or in a vector or list. */
final class JepsenEdnFormat implements HistoryFormat {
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
  public void read(TextFileReader text, HistoryCollector collector) throws IOException {
    EdnParser edn = new EdnParser(text);
    JepsenEventPairer events = new JepsenEventPairer(collector, JepsenEventPairer.Dialect.KNOSSOS);
    for (int next = edn.upcoming(); next != EdnParser.END; next = edn.upcoming()) {
      if (next != '[' && next != '(') {
        readEvent(edn, events, text);
        continue;
      }
      long opened = edn.line();
      int closer = edn.take() == '[' ? ']' : ')';
      while (edn.upcoming() != closer) {
        if (edn.upcoming() == EdnParser.END) {
          throw new MalformedTextException(
              edn.line(), "the list that starts on line " + opened + " is never closed");
        }
        readEvent(edn, events, text);
      }
      edn.take();
    }
    events.finish();
  }

  private static void readEvent(EdnParser edn, JepsenEventPairer events, TextFileReader text)
      throws IOException {
    long line = edn.line();
    events.add(FileEntry.of(edn.value(), line));
    text.entryEnded();
  }
}
