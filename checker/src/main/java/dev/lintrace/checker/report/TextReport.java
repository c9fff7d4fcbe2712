package dev.lintrace.checker.report;

import dev.lintrace.checker.result.Result;
import java.io.IOException;
import java.io.Writer;

final class TextReport {
  static void write(Result result, Writer out) throws IOException {
    out.append(result.verdict().label()).append('\n').flush();
  }
}
