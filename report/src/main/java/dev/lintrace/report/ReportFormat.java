package dev.lintrace.report;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.report.ci.JunitReport;
import dev.lintrace.report.ci.SarifReport;
import dev.lintrace.report.html.HtmlReport;
import dev.lintrace.report.json.JsonReport;
import dev.lintrace.report.text.TextReport;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** The formats of a report. */
public enum ReportFormat {
  TEXT(TextReport::write),
  JSON(JsonReport::write),
  HTML(HtmlReport::write),
  JUNIT(JunitReport::write),
  SARIF(SarifReport::write);

  private interface Renderer {
    void write(CheckResult result, Writer out) throws IOException;
  }

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Renderer renderer;

  ReportFormat(Renderer renderer) {
    this.renderer = renderer;
  }

  /** Writes and flushes the report, and leaves {@code out} open. */
  public void write(CheckResult result, Writer out) throws IOException {
    renderer.write(result, out);
    out.flush();
  }

  /** As {@link #write}, for a terminal that shows colour. Only text has any. */
  public void writeInColour(CheckResult result, Writer out) throws IOException {
    Renderer coloured = this == TEXT ? TextReport::writeInColour : renderer;
    coloured.write(result, out);
    out.flush();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
