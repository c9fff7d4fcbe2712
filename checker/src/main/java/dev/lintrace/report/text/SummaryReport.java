package dev.lintrace.report.text;

import static dev.lintrace.checker.result.text.TextFormat.count;

import dev.lintrace.checker.result.text.TextFormat;
import dev.lintrace.checker.result.value.TraceInfo;
import dev.lintrace.checker.result.value.TraceInfo.ClassCalls;
import dev.lintrace.checker.result.value.TraceInfo.Fact;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** What traces hold, as text. */
public final class SummaryReport {
  private SummaryReport() {}

  /** Writes and flushes the report, and leaves {@code out} open. */
  public static void write(List<TraceInfo> traces, Writer out) throws IOException {
    TextPage page = new TextPage(out);
    for (int i = 0; i < traces.size(); i++) {
      if (i > 0) {
        page.blank();
      }
      trace(traces.get(i), page);
    }
    out.flush();
  }

  private static void trace(TraceInfo trace, TextPage page) throws IOException {
    page.paragraph("", trace.path() + (trace.complete() ? ": complete" : ": cut short"));
    page.paragraph(
        "  ",
        String.join(
                ", ",
                count(trace.classes().stream().mapToLong(ClassCalls::objects).sum(), "object"),
                count(trace.classes().stream().mapToLong(SummaryReport::calls).sum(), "call"),
                count(trace.threads(), "thread"))
            + accesses(trace));
    int width = trace.facts().stream().mapToInt(fact -> fact.name().length()).max().orElse(0);
    for (Fact fact : trace.facts()) {
      page.paragraph("  " + TextFormat.pad(fact.name(), width + 2), fact.value());
    }
    for (String remark : trace.remarks()) {
      page.paragraph("  ! ", remark);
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

  private static String accesses(TraceInfo trace) {
    long count = trace.accesses();
    return count == 0
        ? ""
        : ", " + TextFormat.number(count) + (count == 1 ? " access" : " accesses");
  }

  private static long calls(ClassCalls type) {
    return type.calls().values().stream().mapToLong(Long::longValue).sum();
  }
}
