package dev.lintrace.checker.trace.historyfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.trace.history.Operation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the quick readers of repeated calls against the careful ones. */
class FastPathTest {
  @TempDir Path folder;

  /** A plus sign leaves a line to the careful reader. The files span several buffers. */
  @ParameterizedTest
  @CsvSource({
    "queue, enq deq peek",
    "priorityqueue, insert poll peek",
    "set, insert remove contains_true contains_false"
  })
  void readsFastlinLogsAlike(String type, String methods) throws Exception {
    Random random = new Random(1);
    String[] names = methods.split(" ");
    StringBuilder log = new StringBuilder("# " + type + "\n");
    for (int line = 0; line < 5000; line++) {
      int method = random.nextInt(names.length);
      long value = random.nextLong() >> random.nextInt(64);
      int start = random.nextInt(5000) - 100;
      log.append(names[method]).append(line % 7 == 0 ? " \t" : " ");
      log.append(value == -1 && method == 0 ? 0 : value).append(' ').append(start);
      log.append(" @").append(Math.max(0, start + random.nextInt(9)));
      log.append(line % 11 == 0 ? " \r\n" : "\n");
    }
    assertThat(calls(log.toString().replace("@", "")))
        .hasSize(5000)
        .isEqualTo(calls(log.toString().replace("@", "+")));
  }

  /** The key "site" leaves an entry to the careful reader. */
  @Test
  void readsJsonLinesAlike() throws Exception {
    Random random = new Random(1);
    StringBuilder lines = new StringBuilder();
    for (int line = 0; line < 3000; line++) {
      String number = String.valueOf(random.nextLong() >> random.nextInt(64));
      String thread = any(random, "1", "2", "'main'");
      String args =
          any(random, "", "'args': [],", "'args': [N],", "'args': [N, 1],", "'args': [null],");
      String result =
          any(random, "", "'result': " + any(random, "null", "true", "false", "N", "'N'") + ",");
      String end = any(random, "null", "9", "10", "9223372036854775807");
      lines.append(
          "{'thread': %s, 'op': '%s', @ %s %s 'call': %d, 'return': %s}\n"
              .formatted(thread, any(random, "a", "b"), args, result, random.nextInt(10), end)
              .replace("N", number));
    }
    String json = lines.toString().replace('\'', '"');
    assertThat(calls(json.replace("@", "")))
        .hasSize(3000)
        .isEqualTo(calls(json.replace("@", "\"site\": null,")));
  }

  private static String any(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private List<Operation> calls(String log) throws Exception {
    return HistoryReads.subjects(Files.writeString(folder.resolve("calls.log"), log))
        .get(0)
        .history();
  }
}
