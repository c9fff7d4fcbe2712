package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;

/** One format of history file. {@link HistoryFiles} lists them. */
interface HistoryFormat {
  /** What users call it. */
  String name();

  /** Whether a text that starts like this is of this format, even if it is malformed further on. */
  boolean recognizes(String head);

  void read(TextFileReader text, HistoryCollector collector) throws IOException;
}
