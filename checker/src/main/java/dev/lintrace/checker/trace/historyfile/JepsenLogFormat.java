package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Jepsen's events as text: {@code process :type :f value}, after whatever the logger put first.
 * Other lines of the log are skipped, unless they look like an event that was damaged.
 */
final class JepsenLogFormat implements HistoryFormat {
  private static final Pattern EVENT =
      Pattern.compile("(?m)(?:^|\\s)(?:\\d++|:nemesis)[ \\t]++:(?:invoke|ok|fail|info)[ \\t]++:");
  private static final Pattern DAMAGED =
      Pattern.compile(
          "(?:^|jepsen\\.util[ :-]++)\\s*+\\d++(?:\\s++:|\\t|\\s*+$)|\\t:(?:invoke|ok)");
  private static final String[] TYPES = {":invoke", ":ok", ":fail", ":info"};
  private static final String[] FIELDS = {"process", "type", "f", "value"};

  @Override
  public String name() {
    return "Jepsen log";
  }

  @Override
  public boolean recognizes(String head) {
    return !head.stripLeading().startsWith("{") && EVENT.matcher(head).find();
  }

  @Override
  public void read(TextFileReader text, HistoryCollector collector) throws IOException {
    JepsenEventPairer events = new JepsenEventPairer(collector, JepsenEventPairer.Dialect.TEXT_LOG);
    for (String line = text.nextLine(); line != null; line = text.nextLine()) {
      int start = startOfEvent(line);
      if (start >= 0) {
        events.add(event(new EdnParser(line.substring(start), text.line())));
      } else if (!line.contains(":nemesis") && DAMAGED.matcher(line).find()) {
        throw new MalformedTextException(text.line(), "expected 'process :type :f value'");
      }
    }
    events.finish();
  }

  private static FileEntry event(EdnParser edn) throws IOException {
    Map<String, @Nullable Object> fields = new HashMap<>();
    for (String key : FIELDS) {
      if (edn.upcoming() == EdnParser.END) {
        throw new MalformedTextException(edn.line(), "the event ends before its " + key);
      }
      fields.put(key, edn.value());
    }
    if (edn.upcoming() != EdnParser.END) {
      fields.put("error", true);
    }
    return new FileEntry(fields, edn.line());
  }

  /** Where the number before the first type of event starts; -1 if there is no such number. */
  private static int startOfEvent(String line) {
    for (int colon = line.indexOf(':', 1); colon > 0; colon = line.indexOf(':', colon + 1)) {
      if (line.charAt(colon - 1) <= ' ' && isType(line, colon)) {
        int end = colon;
        while (end > 0 && line.charAt(end - 1) <= ' ') {
          end--;
        }
        int start = end;
        while (start > 0 && Character.isDigit(line.charAt(start - 1))) {
          start--;
        }
        return start < end && (start == 0 || line.charAt(start - 1) <= ' ') ? start : -1;
      }
    }
    return -1;
  }

  private static boolean isType(String line, int at) {
    for (String type : TYPES) {
      if (line.startsWith(type, at)) {
        return true;
      }
    }
    return false;
  }
}
