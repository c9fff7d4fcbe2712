package dev.lintrace.checker.analysis.linearizability.finding;

import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.MapEntryResults;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A call as a person reads it, such as {@code put("a", 1) -> null}. */
final class CallText {
  private static final int VALUE_WIDTH = 40;
  private static final String FUNCTION = "function";

  private CallText() {}

  static String of(Operation call) {
    return PrintableText.of(
        call.name() + arguments(call.args()) + ending(call.name(), call.outcome()));
  }

  static String of(CallbackRun run) {
    return PrintableText.of(FUNCTION + arguments(run.args()) + ending(FUNCTION, run.outcome()));
  }

  private static String arguments(List<@Nullable Object> values) {
    // No stream: a cold JVM describes up to 200 nearby calls for each finding.
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (Object value : values) {
      text.add(brief(Values.show(value)));
    }
    return text.toString();
  }

  private static String ending(String method, Outcome outcome) {
    if (outcome instanceof Outcome.Returned returned) {
      return " -> " + brief(MapEntryResults.show(method, returned.value()));
    }
    if (outcome instanceof Outcome.Threw threw) {
      return " threw " + threw.exception().substring(threw.exception().lastIndexOf('.') + 1);
    }
    return outcome instanceof Outcome.Pending ? " never returned" : "";
  }

  private static String brief(String value) {
    return TextFormat.shorten(PrintableText.of(value), VALUE_WIDTH);
  }
}
