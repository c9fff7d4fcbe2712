package dev.lintrace.report.messages;

import static dev.lintrace.checker.result.text.TextFormat.count;
import static dev.lintrace.checker.result.text.TextFormat.times;

import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.value.TestNames;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says how often a finding was seen, and in which tests. */
public final class OccurrenceMessages {
  private OccurrenceMessages() {}

  /** Null where the count says nothing. */
  public static @Nullable String seen(Finding finding) {
    long count = finding.occurrences();
    String unit = finding.text().unit();
    String example = finding.text().example();
    if (finding.witness() != null) {
      return "Seen in " + count(count, "execution") + ".";
    }
    if (unit == null) {
      return null;
    }
    if (example == null) {
      return "Seen " + times(count) + ".";
    }
    return count == 1
        ? "Seen once, on " + example + "."
        : "Seen on " + count(count, unit) + "; this is " + example + ".";
  }

  /** The count alone, such as "3 objects"; null where it says nothing. */
  public static @Nullable String tag(Finding finding) {
    String unit = finding.witness() == null ? finding.text().unit() : "execution";
    if (unit == null) {
      return null;
    }
    return unit.equals("time") ? times(finding.occurrences()) : count(finding.occurrences(), unit);
  }

  /** A line for each test. */
  public static List<String> tests(TestNames tests) {
    List<String> lines = new ArrayList<>();
    tests.certain().forEach(name -> lines.add("In the test " + name));
    tests.candidates().forEach(name -> lines.add("Perhaps in " + name));
    if (tests.truncated()) {
      lines.add("There may be more tests.");
    }
    return lines;
  }
}
