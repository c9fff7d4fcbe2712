package dev.lintrace.report.text;

import static dev.lintrace.checker.result.text.TextFormat.count;

import dev.lintrace.checker.result.layout.TextPage;
import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.checker.result.value.TraceInfo;
import dev.lintrace.checker.result.value.TraceInfo.ClassCalls;
import dev.lintrace.checker.result.value.TraceInfo.Fact;
import dev.lintrace.report.messages.Headlines;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** What traces hold, as text. */
public final class SummaryReport {
  private SummaryReport() {}

  /** Writes and flushes the report, and leaves {@code out} open. */
  public static void write(List<TraceInfo> traces, Writer out) throws IOException {
    TextPage page = new TextPage(false);
    for (int i = 0; i < traces.size(); i++) {
      if (i > 0) {
        page.blank();
      }
      trace(traces.get(i), page);
    }
    out.append(page.toString()).flush();
  }

  private static void trace(TraceInfo trace, TextPage page) {
    page.paragraph("", trace.path() + (trace.complete() ? ": complete" : ": cut short"));
    page.paragraph(
        "  ",
        String.join(
                ", ",
                count(trace.classes().stream().mapToLong(ClassCalls::objects).sum(), "object"),
                count(trace.classes().stream().mapToLong(SummaryReport::calls).sum(), "call"),
                count(trace.threads(), "thread"))
            + (trace.accesses() == 0 ? "" : ", " + Headlines.accesses(trace.accesses())));
    int width = trace.facts().stream().mapToInt(fact -> fact.name().length()).max().orElse(0);
    for (Fact fact : trace.facts()) {
      page.paragraph("  " + TextFormat.pad(fact.name(), width + 2), fact.value());
    }
    for (String diagnostic : trace.diagnostics()) {
      page.paragraph("  ! ", diagnostic);
    }
    for (ClassCalls type : trace.classes()) {
      page.blank();
      page.paragraph(
          "  ",
          "%s: %s, %s"
              .formatted(
                  type.className(), count(type.objects(), "object"), count(calls(type), "call")));
      int digits = TextFormat.number(calls(type)).length();
      for (Map.Entry<String, Long> method : type.calls().entrySet()) {
        String calls = TextFormat.number(method.getValue());
        page.paragraph(" ".repeat(4 + digits - calls.length()) + calls + "  ", method.getKey());
      }
    }
  }

  private static long calls(ClassCalls type) {
    return type.calls().values().stream().mapToLong(Long::longValue).sum();
  }
}
