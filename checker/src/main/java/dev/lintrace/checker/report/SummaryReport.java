package dev.lintrace.checker.report;

import dev.lintrace.checker.result.TraceSummary;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** What traces hold, as text. */
public final class SummaryReport {
  public static void write(List<TraceSummary> traces, Writer out) throws IOException {
    out.flush();
  }
}
