package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.history.DescendingNumber;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The logs of fastlin: a line that names the data type, then {@code method value start end}. */
final class FastlinFormat implements HistoryFormat {
  private static final Pattern HEADER =
      Pattern.compile("\\s*+#[ \\t]*+(queue|stack|set|priorityqueue)[ \\t]*+(\\n|$)");
  private static final String PRIORITY_QUEUE = "priorityqueue";
  static final long EMPTY = -1;

  private enum Role {
    ADDS,
    FINDS,
    HITS,
    MISSES
  }

  private record MethodMapping(Method method, Role role) {
    MethodMapping(String name, Role role) {
      this(Method.named(name), role);
    }
  }

  private static final MethodMapping PEEK = new MethodMapping("peek", Role.FINDS);
  private static final MethodMapping OFFER = new MethodMapping("offer", Role.ADDS);
  private static final MethodMapping POLL = new MethodMapping("poll", Role.FINDS);
  private static final MethodMapping PUSH = new MethodMapping("push", Role.ADDS);
  private static final MethodMapping POP = new MethodMapping("pop", Role.FINDS);
  private static final MethodMapping ADD = new MethodMapping("add", Role.HITS);
  private static final MethodMapping REMOVE = new MethodMapping("remove", Role.HITS);

  private static final Map<String, MethodMapping> OF_QUEUES =
      Map.of(
          "enq", OFFER, "insert", OFFER, "deq", POLL, "poll", POLL, "remove", POLL, "peek", PEEK);
  private static final Map<String, MethodMapping> OF_STACKS =
      Map.of("push", PUSH, "pop", POP, "peek", PEEK);
  private static final Map<String, MethodMapping> OF_SETS =
      Map.ofEntries(
          Map.entry("insert", ADD),
          Map.entry("remove", REMOVE),
          Map.entry("contains_true", new MethodMapping("contains", Role.HITS)),
          Map.entry("contains_false", new MethodMapping("contains", Role.MISSES)));

  private record Row(MethodMapping mapping, long value, long start, long end) {}

  @Override
  public String name() {
    return "fastlin log";
  }

  @Override
  public boolean recognizes(String head) {
    return HEADER.matcher(head).lookingAt();
  }

  @Override
  public void read(TextFileReader text, HistoryCollector collector) throws IOException {
    HistoryCollector.FileObject object = collector.object(null);
    object.history.markThreadsUnknown();
    FastlinFastPath fastPath = new FastlinFastPath(object.history);
    for (CharBuffer line = text.nextChars(); line != null; line = text.nextChars()) {
      if (!fastPath.add(line) && read(line.toString().strip(), text.line(), collector)) {
        fastPath.learn();
      }
    }
  }

  /** Whether the line is a call. */
  private static boolean read(String content, long line, HistoryCollector collector)
      throws MalformedTextException {
    HistoryCollector.FileObject object = collector.object(null);
    if (!content.isEmpty() && !content.startsWith("#")) {
      String type = collector.descends() ? PRIORITY_QUEUE : String.valueOf(object.model);
      collector.add(object, call(row(content, type, line), collector.descends()), line);
      return true;
    }
    Matcher header = HEADER.matcher(content);
    if (header.matches()) {
      if (object.model != null) {
        throw new MalformedTextException(line, "a second data type; a log holds one object");
      }
      object.model = header.group(1);
      if (object.model.equals(PRIORITY_QUEUE)) {
        object.model = "priority-queue";
        collector.descend();
      }
    }
    return false;
  }

  /** Initial contents in the order of this format's priority queue. */
  static ObjectOrigin descending(ObjectOrigin.Given initial) {
    if (!(initial.contents() instanceof List<?> elements)) {
      return initial;
    }
    List<@Nullable Object> wrapped = new ArrayList<>();
    for (Object it : elements) {
      wrapped.add(
          it instanceof Number n && CanonicalNumbers.isWhole(n)
              ? new DescendingNumber(n.longValue())
              : it);
    }
    return new ObjectOrigin.Given(wrapped);
  }

  private static Row row(String content, String type, long line) throws MalformedTextException {
    List<String> words = words(content);
    if (words.size() != 4) {
      throw new MalformedTextException(
          line,
          "expected 'method value start end', but found " + MalformedTextException.quote(content));
    }
    Map<String, MethodMapping> mappings =
        type.equals("set") ? OF_SETS : type.equals("stack") ? OF_STACKS : OF_QUEUES;
    MethodMapping mapping = mappings.get(words.get(0));
    if (mapping == null) {
      throw new MalformedTextException(
          line,
          "a %s has no method %s, only %s"
              .formatted(
                  type,
                  MalformedTextException.quote(words.get(0)),
                  new TreeSet<>(mappings.keySet())));
    }
    long value = number(words.get(1), line);
    long start = number(words.get(2), line);
    long end = number(words.get(3), line);
    if (end < start) {
      throw new MalformedTextException(
          line, "it ends at " + end + ", before its start at " + start);
    }
    if (value == EMPTY && (mapping.role() == Role.ADDS || mapping.equals(ADD))) {
      throw new MalformedTextException(line, "-1 stands for empty, and cannot be added");
    }
    return new Row(mapping, value, start, Math.min(end, Operation.NEVER - 1));
  }

  private static Operation call(Row row, boolean descending) {
    long start = Math.min(row.start(), row.end());
    Outcome yes = new Outcome.Returned(true);
    if (row.value() == EMPTY && row.mapping().equals(REMOVE)) {
      return Operation.of(0, "isEmpty", List.of(), yes, start, row.end());
    }
    Object value =
        descending ? new DescendingNumber(row.value()) : CanonicalNumbers.whole(row.value());
    Outcome outcome =
        switch (row.mapping().role()) {
          case ADDS -> Outcome.DONE;
          case FINDS -> new Outcome.Returned(row.value() == EMPTY ? null : value);
          case HITS -> yes;
          case MISSES -> new Outcome.Returned(false);
        };
    List<@Nullable Object> args = row.mapping().role() == Role.FINDS ? List.of() : List.of(value);
    return new Operation(
        0, row.mapping().method(), args, outcome, start, row.end(), null, List.of());
  }

  private static List<String> words(String content) {
    List<String> words = new ArrayList<>(4);
    int from = 0;
    for (int i = 0; i <= content.length(); i++) {
      if (i == content.length() || content.charAt(i) <= ' ') {
        if (i > from) {
          words.add(content.substring(from, i));
        }
        from = i + 1;
      }
    }
    return words;
  }

  private static long number(String word, long line) throws MalformedTextException {
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException e) {
      throw new MalformedTextException(
          line, MalformedTextException.quote(word) + " is no whole number of at most 64 bits");
    }
  }
}
