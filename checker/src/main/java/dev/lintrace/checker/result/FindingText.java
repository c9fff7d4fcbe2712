package dev.lintrace.checker.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a finding says in words.
 *
 * @param title one sentence, without its full stop
 * @param heading stands for the title under a heading that names the class
 * @param brief stands for the title in a table with a line for each trace
 * @param explanation a sentence each
 * @param unit what the occurrences count, such as "object"; null where the count says nothing
 * @param example the name of the one that is drawn, such as "object 17"; null if it has none
 */
public record FindingText(
    String title,
    String heading,
    String brief,
    List<String> explanation,
    @Nullable String unit,
    @Nullable String example)
    implements Serializable {

  public FindingText(String title, List<String> explanation) {
    this(title, title, title, explanation, "time", null);
  }
}
