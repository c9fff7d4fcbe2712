package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.result.Advice;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingText;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.Rule;
import dev.lintrace.checker.result.SourceSpan;
import dev.lintrace.checker.result.value.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What went wrong in an explored execution, other than its results. Threads count from 1. */
public sealed interface ExecutionFault {
  Rule DEADLOCK = new Rule("deadlock", "In some interleaving no thread can go on.");
  Rule EXCEPTION =
      new Rule("exception", "In some interleaving a call throws what nothing explains.");
  Rule INVARIANT =
      new Rule("invariant", "In some interleaving an invariant fails while no call is running.");

  Rule rule();

  /** See {@link Finding#signatureOf}. */
  String shape();

  Finding describe(String className);

  /** No thread can go on, and these have not finished. */
  record Deadlock(List<Waiter> waiters) implements ExecutionFault {
    @Override
    public Rule rule() {
      return DEADLOCK;
    }

    @Override
    public String shape() {
      return String.join(" ", waiters.stream().map(one -> method(one.call)).sorted().toList());
    }

    @Override
    public Finding describe(String className) {
      List<SourceSpan> spans = new ArrayList<>();
      for (Waiter waiter : waiters) {
        if (waiter.site != null) {
          spans.add(new SourceSpan(waiter.site, waiter.sentence()));
        }
      }
      return finding(this, className, " deadlocks", waiters.stream().map(Waiter::sentence).toList())
          .with(new Advice(spans))
          .with(new JsonObject().put("waiting", waiters.stream().map(Waiter::json).toList()));
    }
  }

  /**
   * A thread that cannot go on.
   *
   * @param call such as {@code transfer(1, 2)}
   * @param awaits completes "waits for", such as {@code the monitor of Account#2}
   * @param holder the thread that has what it waits for; 0 if none has
   */
  record Waiter(
      int thread, String call, String awaits, @Nullable Site site, int holder, List<Held> holds) {

    private String sentence() {
      String held =
          holds.stream()
              .map(one -> one.lock + (one.site == null ? "" : " since " + one.site))
              .collect(Collectors.joining(" and "));
      return "%s %swaits%s for %s%s."
          .formatted(
              who(thread, call),
              held.isEmpty() ? "" : "holds " + held + ", and ",
              site == null ? "" : " at " + site,
              awaits,
              holder == 0 ? "" : ", which thread " + holder + " holds");
    }

    private JsonObject.OneLine json() {
      List<JsonObject> held =
          holds.stream()
              .map(one -> new JsonObject().put("lock", one.lock).putIfPresent("site", one.site))
              .toList();
      return new JsonObject()
          .put("thread", thread)
          .put("call", call)
          .put("awaits", awaits)
          .putIfPresent("site", site)
          .putIfPresent("holder", holder == 0 ? null : holder)
          .put("holds", held)
          .onOneLine();
    }
  }

  /** A lock, named as {@link Waiter#awaits} is, and where it was taken. */
  record Held(String lock, @Nullable Site site) {}

  /**
   * A call threw what neither the model nor a run on one thread explains.
   *
   * @param exception its class, by binary name
   * @param stack from where it was thrown out to the call
   */
  record Thrown(
      int thread, String call, String exception, @Nullable String message, List<Site> stack)
      implements ExecutionFault {
    private static final int MAX_FRAMES = 8;

    @Override
    public Rule rule() {
      return EXCEPTION;
    }

    @Override
    public String shape() {
      return method(call) + " " + exception;
    }

    @Override
    public Finding describe(String className) {
      List<String> sentences = new ArrayList<>();
      sentences.add(
          "%s threw %s%s, which neither the model nor a run on one thread explains."
              .formatted(
                  who(thread, call), exception, message == null ? "" : " (" + message + ")"));
      if (!stack.isEmpty()) {
        String end = stack.size() > MAX_FRAMES ? ", and so on." : ".";
        sentences.add(
            stack.stream()
                .limit(MAX_FRAMES)
                .map(site -> site.method() + " at " + site)
                .collect(Collectors.joining(", called by ", "In ", end)));
      }
      String simpleName = exception.substring(exception.lastIndexOf('.') + 1);
      String note = call + " threw " + exception;
      return finding(this, className, " throws " + simpleName, sentences)
          .with(new Advice(stack.stream().map(site -> new SourceSpan(site, note)).toList()))
          .with(
              new JsonObject()
                  .put("thread", thread)
                  .put("call", call)
                  .put("exception", exception)
                  .put("message", message)
                  .put("stack", stack.stream().map(JsonObject.OneLine::new).toList()));
    }
  }

  /**
   * An invariant did not hold while no call was running.
   *
   * @param thrown what it threw, with the message; null if it answered false
   * @param overlapped whether any two calls had overlapped by then
   */
  record Broken(String invariant, @Nullable String thrown, boolean overlapped)
      implements ExecutionFault {
    @Override
    public Rule rule() {
      return INVARIANT;
    }

    @Override
    public String shape() {
      return invariant;
    }

    @Override
    public Finding describe(String className) {
      String answer = thrown == null ? "was false" : "threw " + thrown;
      List<String> sentences =
          List.of(
              "With no call running, the invariant " + answer + ".",
              overlapped
                  ? "Calls had overlapped before that."
                  : "No calls had overlapped: this needs no race.");
      return finding(this, className, " breaks the invariant \"" + invariant + "\"", sentences)
          .with(new JsonObject().put("invariant", invariant).put("overlapped", overlapped));
    }
  }

  private static Finding finding(
      ExecutionFault fault, String className, String predicate, List<String> explanation) {
    FindingText text = new FindingText(className + predicate, explanation);
    return Finding.of(fault.rule().id(), className, fault.shape(), text);
  }

  private static String method(String call) {
    return call.replaceFirst("(?s)\\(.*", "");
  }

  private static String who(int thread, String call) {
    return (thread == 0 ? "The setup" : "Thread " + thread) + ", in " + call + ",";
  }
}
