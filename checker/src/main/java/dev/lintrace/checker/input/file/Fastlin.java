package dev.lintrace.checker.input.file;

import dev.lintrace.checker.history.Descending;
import dev.lintrace.checker.history.Method;
import dev.lintrace.checker.history.Operation;
import dev.lintrace.checker.history.Origin;
import dev.lintrace.checker.history.Outcome;
import dev.lintrace.checker.input.text.Malformed;
import dev.lintrace.checker.input.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The logs of fastlin: a line that names the data type, then {@code method value start end}. */
final class Fastlin implements TextForm {
  private static final Pattern HEADER =
      Pattern.compile("\\s*+#[ \\t]*+(queue|stack|set|priorityqueue)[ \\t]*+(\\n|$)");
  private static final long EMPTY = -1;

  private enum Role {
    ADDS,
    FINDS,
    HITS,
    MISSES
  }

  private record Verb(Method method, Role role) {
    Verb(String name, Role role) {
      this(Method.named(name), role);
    }
  }

  private static final Verb PEEK = new Verb("peek", Role.FINDS);
  private static final Verb OFFER = new Verb("offer", Role.ADDS);
  private static final Verb POLL = new Verb("poll", Role.FINDS);
  private static final Verb PUSH = new Verb("push", Role.ADDS);
  private static final Verb POP = new Verb("pop", Role.FINDS);
  private static final Verb ADD = new Verb("add", Role.HITS);
  private static final Verb REMOVE = new Verb("remove", Role.HITS);

  private static final Map<String, Verb> OF_QUEUES =
      Map.of(
          "enq", OFFER, "insert", OFFER, "deq", POLL, "poll", POLL, "remove", POLL, "peek", PEEK);
  private static final Map<String, Verb> OF_STACKS = Map.of("push", PUSH, "pop", POP, "peek", PEEK);
  private static final Map<String, Verb> OF_SETS =
      Map.ofEntries(
          Map.entry("insert", ADD),
          Map.entry("remove", REMOVE),
          Map.entry("contains_true", new Verb("contains", Role.HITS)),
          Map.entry("contains_false", new Verb("contains", Role.MISSES)));

  private record Row(Verb verb, long value, long start, long end, long line) {}

  private record Lane(long thread, long busyUntil) {}

  @Override
  public String name() {
    return "fastlin log";
  }

  @Override
  public boolean recognizes(String head) {
    return HEADER.matcher(head).lookingAt();
  }

  @Override
  public void read(Text text, Ledger ledger) throws IOException {
    String type = null;
    List<Row> rows = new ArrayList<>();
    for (String line = text.nextLine(); line != null; line = text.nextLine()) {
      String content = line.strip();
      if (content.startsWith("#")) {
        Matcher header = HEADER.matcher(content);
        if (header.matches() && type != null) {
          throw new Malformed(text.line(), "a second data type; a log holds one object");
        }
        type = header.matches() ? header.group(1) : type;
      } else if (!content.isEmpty()) {
        rows.add(row(content, String.valueOf(type), text.line()));
      }
    }
    Ledger.Account account = ledger.account(null);
    account.model = type;
    if ("priorityqueue".equals(type)) {
      account.model = "priority-queue";
      ledger.descend();
    }
    // The log names no threads, so the calls are dealt to as few as can have made them.
    rows.sort(Comparator.comparingLong(Row::start));
    PriorityQueue<Lane> lanes = new PriorityQueue<>(Comparator.comparingLong(Lane::busyUntil));
    for (Row row : rows) {
      boolean free = !lanes.isEmpty() && lanes.element().busyUntil() < row.start();
      long thread = free ? lanes.remove().thread() : lanes.size() + 1L;
      lanes.add(new Lane(thread, row.end()));
      ledger.add(account, call(row, thread, ledger.descends()), row.line());
    }
  }

  /** Initial contents in the order of this form's priority queue. */
  static Origin descending(Origin.Given initial) {
    if (!(initial.contents() instanceof List<?> elements)) {
      return initial;
    }
    List<@Nullable Object> wrapped = new ArrayList<>();
    for (Object it : elements) {
      wrapped.add(
          it instanceof Number n && Numbers.isWhole(n) ? new Descending(n.longValue()) : it);
    }
    return new Origin.Given(wrapped);
  }

  private static Row row(String content, String type, long line) throws Malformed {
    List<String> words = words(content);
    if (words.size() != 4) {
      throw new Malformed(
          line, "expected 'method value start end', but found " + Malformed.quote(content));
    }
    Map<String, Verb> verbs =
        type.equals("set") ? OF_SETS : type.equals("stack") ? OF_STACKS : OF_QUEUES;
    Verb verb = verbs.get(words.get(0));
    if (verb == null) {
      throw new Malformed(
          line,
          "a %s has no method %s, only %s"
              .formatted(type, Malformed.quote(words.get(0)), new TreeSet<>(verbs.keySet())));
    }
    long value = number(words.get(1), line);
    long start = number(words.get(2), line);
    long end = number(words.get(3), line);
    if (end < start) {
      throw new Malformed(line, "it ends at " + end + ", before its start at " + start);
    }
    if (value == EMPTY && (verb.role() == Role.ADDS || verb.equals(ADD))) {
      throw new Malformed(line, "-1 stands for empty, and cannot be added");
    }
    return new Row(verb, value, start, Math.min(end, Operation.NEVER - 1), line);
  }

  private static Operation call(Row row, long thread, boolean descending) {
    long start = Math.min(row.start(), row.end());
    Outcome yes = new Outcome.Returned(true);
    if (row.value() == EMPTY && row.verb().equals(REMOVE)) {
      return Operation.of(thread, "isEmpty", List.of(), yes, start, row.end());
    }
    Object value = descending ? new Descending(row.value()) : Numbers.whole(row.value());
    Outcome outcome =
        switch (row.verb().role()) {
          case ADDS -> Outcome.DONE;
          case FINDS -> new Outcome.Returned(row.value() == EMPTY ? null : value);
          case HITS -> yes;
          case MISSES -> new Outcome.Returned(false);
        };
    List<@Nullable Object> args = row.verb().role() == Role.FINDS ? List.of() : List.of(value);
    return new Operation(
        thread, row.verb().method(), args, outcome, start, row.end(), null, List.of());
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

  private static long number(String word, long line) throws Malformed {
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException e) {
      throw new Malformed(line, Malformed.quote(word) + " is no whole number of at most 64 bits");
    }
  }
}
