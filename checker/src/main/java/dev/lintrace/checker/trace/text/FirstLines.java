package dev.lintrace.checker.trace.text;

import dev.lintrace.checker.budget.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The first lines of a file, from which its format is detected. */
public final class FirstLines {
  /** A malformed line among the first should be reported as that, not hide the format. */
  private static final int LINES_READ = 10;

  private FirstLines() {}

  /** Without blank lines and comments. */
  public static List<String> of(Path input) throws IOException {
    if (!Files.isRegularFile(input)) {
      return List.of();
    }
    try (TextFileReader text = TextFileReader.open(input, Budget.unlimited())) {
      List<String> lines = new ArrayList<>();
      try {
        for (String line; lines.size() < LINES_READ && (line = text.nextLine()) != null; ) {
          if (!line.isBlank() && !line.stripLeading().startsWith("#")) {
            lines.add(line);
          }
        }
      } catch (MalformedTextException e) {
        // The reader of the format meets it again, and reports it.
        lines.add("");
      }
      return lines;
    } catch (MalformedTextException e) {
      return List.of("");
    }
  }
}
