package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How Jepsen's one {@code :value} stands for both the arguments and the result of a call. */
public final class JepsenValues {
  /** Their invocation's value is a placeholder. */
  private static final Set<String> QUERIES =
      Set.of("read", "get", "dequeue", "poll", "pop", "peek", "scan", "acquire", "release");

  /** Their value is a vector of their arguments. */
  private static final Set<String> SPREAD =
      Set.of("cas", "update", "changeKey", "put", "putIfAbsent", "replace", "append");

  private JepsenValues() {}

  /** The arguments, without the one that a {@code :key} gives. */
  public static List<@Nullable Object> args(String f, @Nullable Object value, boolean keyed) {
    List<@Nullable Object> args = new ArrayList<>(2);
    if (value instanceof List<?> list && (keyed ? f.equals("cas") : SPREAD.contains(f))) {
      args.addAll(list);
    } else if (f.equals("get") && !keyed && value != null) {
      args.add(value);
    } else if (!QUERIES.contains(f) && (value != null || f.equals("write"))) {
      args.add(value);
    }
    return args;
  }

  /** The outcome of a call that was invoked with one value, and was {@code :ok} with another. */
  public static Outcome outcome(String f, @Nullable Object invoked, @Nullable Object completed) {
    return switch (f) {
      case "cas" -> new Outcome.Returned(!Boolean.FALSE.equals(completed));
      case "acquire", "release", "write", "enqueue", "append" -> Outcome.DONE;
      case "read" -> completed == null ? Outcome.DONE : new Outcome.Returned(completed);
      default ->
          QUERIES.contains(f) || f.equals("txn") || !Objects.equals(invoked, completed)
              ? new Outcome.Returned(completed)
              : Outcome.DONE;
    };
  }
}
