package dev.lintrace.report.messages;

import dev.lintrace.checker.result.ExecutionFault;
import dev.lintrace.checker.result.FaultFinding;
import dev.lintrace.checker.result.value.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What every form of report says of a deadlock, an exception or a broken invariant. */
public final class FaultWords {
  private static final int MOST_FRAMES = 8;

  private FaultWords() {}

  static String title(FaultFinding finding) {
    String owner = finding.className();
    if (finding.fault() instanceof ExecutionFault.Thrown thrown) {
      String exception = thrown.exception();
      return owner + " throws " + exception.substring(exception.lastIndexOf('.') + 1);
    }
    if (finding.fault() instanceof ExecutionFault.Broken broken) {
      return owner + " breaks the invariant \"" + broken.invariant() + "\"";
    }
    return owner + " deadlocks";
  }

  /** A sentence each. */
  public static List<String> explanation(ExecutionFault fault) {
    if (fault instanceof ExecutionFault.Deadlock deadlock) {
      return deadlock.waiters().stream().map(FaultWords::waiting).toList();
    }
    return fault instanceof ExecutionFault.Thrown thrown
        ? thrown(thrown)
        : broken((ExecutionFault.Broken) fault);
  }

  public static String waiting(ExecutionFault.Waiter waiter) {
    String holds =
        waiter.holds().stream()
            .map(held -> held.lock() + (held.site() == null ? "" : " since " + held.site()))
            .collect(Collectors.joining(" and "));
    return "%s %swaits%s for %s%s."
        .formatted(
            who(waiter.thread(), waiter.call()),
            holds.isEmpty() ? "" : "holds " + holds + ", and ",
            at(waiter.site()),
            waiter.awaits(),
            waiter.holder() == 0 ? "" : ", which thread " + waiter.holder() + " holds");
  }

  private static List<String> thrown(ExecutionFault.Thrown thrown) {
    List<String> sentences = new ArrayList<>();
    String message = thrown.message() == null ? "" : " (" + thrown.message() + ")";
    sentences.add(
        "%s threw %s%s, which neither the model nor a run on one thread explains."
            .formatted(who(thrown.thread(), thrown.call()), thrown.exception(), message));
    List<Site> stack = thrown.stack();
    if (!stack.isEmpty()) {
      sentences.add(
          stack.stream()
              .limit(MOST_FRAMES)
              .map(site -> site.method() + at(site))
              .collect(
                  Collectors.joining(
                      ", called by ", "In ", stack.size() > MOST_FRAMES ? ", and so on." : ".")));
    }
    return sentences;
  }

  private static List<String> broken(ExecutionFault.Broken broken) {
    String answer = broken.thrown() == null ? "was false" : "threw " + broken.thrown();
    return List.of(
        "With no call running, the invariant " + answer + ".",
        broken.overlapped()
            ? "Calls had overlapped before that."
            : "No calls had overlapped: this needs no race.");
  }

  private static String who(int thread, String call) {
    return (thread == 0 ? "The setup" : "Thread " + thread) + ", in " + call + ",";
  }

  private static String at(@Nullable Site site) {
    return site == null ? "" : " at " + site;
  }
}
