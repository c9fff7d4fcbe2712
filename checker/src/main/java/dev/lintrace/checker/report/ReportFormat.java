package dev.lintrace.checker.report;

import dev.lintrace.checker.result.Result;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** The forms of a report. */
public enum ReportFormat {
  TEXT {
    @Override
    public void write(Result result, Writer out) throws IOException {
      TextReport.write(result, out);
    }
  },
  JSON {
    @Override
    public void write(Result result, Writer out) throws IOException {
      TextReport.write(result, out);
    }
  };

  /** Writes and flushes the report, and leaves {@code out} open. */
  public abstract void write(Result result, Writer out) throws IOException;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
