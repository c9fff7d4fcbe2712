package dev.lintrace.checker.trace.historyfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form as people save it, and as it gets damaged. */
class SavedFilesTest {
  private static final String JSON =
      """
      {"thread": 1, "op": "offer", "args": ["é😀"], "result": true, "call": 1, "return": 4}
      {"thread": 2, "op": "poll", "result": "é😀", "call": 2, "return": 3, "object": "q"}
      {"thread": 2, "op": "offer", "args": [[1.5, {"a": null}]], "call": 5}
      """;
  private static final String EDN =
      """
      ; a comment
      [{:process 0, :type :invoke, :f :write, :value "é\\n"} #_ {:dropped #{1 2}}
       {:process :nemesis, :type :info, :f :start, :value #inst "2020"}
       #jepsen.history.Op{:process 1, :type :invoke, :f :cas, :value [1 2N]}
       {:process 0, :type :ok, :f :write, :value "é\\n"}]
      """;
  private static final String LOG =
      """
      INFO  jepsen.core - Worker 0 starting
      INFO  jepsen.util - 0\t:invoke\t:cas\t[1 2]
      INFO  jepsen.util - :nemesis\t:info\t:start\tnil
      INFO  jepsen.util - 0\t:fail\t:cas\t[1 2]
      """;
  private static final String FASTLIN = "# priorityqueue\ninsert 1 1 2\npoll -1 3 4\n";

  @TempDir Path folder;

  static List<String> forms() {
    return List.of(JSON, EDN, LOG, FASTLIN);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void encodingsAndLineEndsChangeNothing(String text) throws Exception {
    List<ObjectHistory> clean = read(text.getBytes(StandardCharsets.UTF_8));
    assertThat(clean).isNotEmpty();
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        for (String end : List.of("\n", "\r\n", "\r", " \n\n\t\n")) {
          byte[] saved = (mark + end + text.strip().replace("\n", end)).getBytes(charset);
          assertThat(read(saved)).isEqualTo(clean);
          assertThat(read(gzip(saved))).isEqualTo(clean);
        }
      }
    }
  }

  @Test
  void anArrayReadsAsLinesDoAndMayBeLongerThanALine() throws Exception {
    String lines = JSON.repeat(TextFileReader.LONGEST_ENTRY / JSON.length() + 1000);
    String array = "[" + lines.strip().replace('\n', ',') + "]";
    assertThat(read(array.getBytes(StandardCharsets.UTF_8)))
        .isEqualTo(read(lines.getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"a\": \"", "{:a \"", "# set\n", "0\t:invoke\t:write\t"})
  void anEndlessLineIsRefused(String start) {
    byte[] bytes =
        (start + "x".repeat(TextFileReader.LONGEST_ENTRY + 100_000))
            .getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> read(bytes)).hasMessageContaining("limit of 4000000 characters");
  }

  @ParameterizedTest
  @CsvSource({"'{\"a\": ', [", "'{:a ', [", "'{:a ', '#_'", "'{:a ', '#t '", "'0 :ok :f ', {"})
  void deepNestingIsRefused(String start, String opener) {
    byte[] bytes = (start + opener.repeat(100_000)).getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> read(bytes))
        .hasMessageEndingWith("line 1: " + TextFileReader.TOO_DEEP);
  }

  @Test
  void badBytesAreRefusedWithTheirLine() throws Exception {
    byte[] latin = ("\n\n" + JSON).getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> read(latin)).hasMessageContaining("line 3: not UTF-8");
    byte[] whole = gzip(JSON.getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 9)))
        .hasMessageContaining("gzip stream is cut short");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aMutantIsReadOrRefusedInOneLine(String text) throws Exception {
    Random random = new Random(1);
    byte[] spice = "{}[]()\"\\#:;,-_ \n0e.".getBytes(StandardCharsets.UTF_8);
    int refused = 0;
    for (int round = 0; round < 1000; round++) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      bytes = round % 10 == 0 ? gzip(bytes) : bytes;
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(4) == 0 ? (byte) random.nextInt() : spice[random.nextInt(spice.length)];
      }
      try {
        read(round % 7 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).matches("(?s).*history: line [1-9]\\d*: \\S.{5,250}");
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 999);
  }

  private List<ObjectHistory> read(byte[] bytes) throws IOException, BadInputException {
    return HistoryReads.subjects(Files.write(folder.resolve("history"), bytes));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
