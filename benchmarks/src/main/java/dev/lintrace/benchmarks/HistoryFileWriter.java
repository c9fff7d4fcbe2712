package dev.lintrace.benchmarks;

import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the calls of a {@link Workload} without crashes to a temporary file, as they returned. */
final class HistoryFileWriter {
  private static final long EMPTY = -1;

  private HistoryFileWriter() {}

  static Path jsonLines(List<Operation> calls, ScratchFolder folder) throws IOException {
    Path file = Files.createTempFile(folder.path(), "history", ".jsonl");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (Operation call : calls) {
        out.write("{\"thread\": " + call.thread() + ", \"op\": \"" + call.name() + "\"");
        out.write(", \"args\": " + call.args() + ", \"result\": " + result(call));
        out.write(", \"call\": " + call.start() + ", \"return\": " + call.end() + "}\n");
      }
    }
    return file;
  }

  static Path fastlin(Workload.Type type, List<Operation> calls, ScratchFolder folder)
      throws IOException {
    Path file = Files.createTempFile(folder.path(), "history", ".log");
    Set<Long> neverAdded = neverAdded(type, calls);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("# " + type.model.replace("-", "") + "\n");
      for (Operation call : calls) {
        long value = value(type, call);
        if (!neverAdded.contains(value)) {
          out.write(
              method(type, call) + " " + value + " " + call.start() + " " + call.end() + "\n");
        }
      }
    }
    return file;
  }

  /**
   * For fastlin it is a violation even to miss such a value in a set. A run ends with one at most.
   */
  private static Set<Long> neverAdded(Workload.Type type, List<Operation> calls) {
    Set<Long> missed = new HashSet<>();
    if (type == Workload.Type.SET) {
      calls.stream()
          .filter(call -> Boolean.FALSE.equals(result(call)))
          .forEach(call -> missed.add(value(type, call)));
      calls.stream()
          .filter(call -> call.name().equals(type.add))
          .forEach(call -> missed.remove(value(type, call)));
    }
    return missed;
  }

  private static String method(Workload.Type type, Operation call) {
    if (Boolean.FALSE.equals(result(call))) {
      return "contains_false";
    }
    return switch (call.name()) {
      case "offer" -> type == Workload.Type.QUEUE ? "enq" : "insert";
      case "poll" -> type == Workload.Type.QUEUE ? "deq" : "poll";
      case "add" -> "insert";
      case "contains" -> "contains_true";
      default -> call.name();
    };
  }

  /** Reversed for a priority queue, since fastlin's polls the greatest first. */
  private static long value(Workload.Type type, Operation call) {
    if (!((call.args().isEmpty() ? result(call) : call.arg(0)) instanceof Integer value)) {
      return EMPTY;
    }
    return type == Workload.Type.PRIORITY_QUEUE ? ~value : value;
  }

  private static @Nullable Object result(Operation call) {
    return ((Outcome.Returned) call.outcome()).value();
  }
}
