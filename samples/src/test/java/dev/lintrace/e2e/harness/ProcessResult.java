package dev.lintrace.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a process left behind. A failed expectation shows all of it. */
public record ProcessResult(List<String> command, int status, String out, String err) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final Map<String, Integer> STATUS_OF_VERDICT =
      Map.of("ok", 0, "violation", 1, "unknown", 3);
  private static final Pattern ROUND_COUNTS = Pattern.compile("rounds: (\\d+), impossible: (\\d+)");

  /** What a sample counted by itself. */
  public record RoundCounts(long rounds, long impossible) {}

  public ProcessResult expectStatus(int expected) {
    assertThat(status).as("%s", this).isEqualTo(expected);
    assertThat(err).as("%s", this).doesNotContain("\tat dev.lintrace", "internal error");
    return this;
  }

  /**
   * Expects a JSON report on one input, and nothing else on standard output; returns that input.
   */
  public JsonNode expectVerdict(String verdict) throws IOException {
    expectStatus(STATUS_OF_VERDICT.get(verdict));
    JsonNode report = JSON.readTree(out);
    assertThat(report.required("verdict").asText()).isEqualTo(verdict);
    assertThat(report.required("inputs")).hasSize(1);
    JsonNode input = report.required("inputs").get(0);
    assertThat(input.required("verdict").asText()).isEqualTo(verdict);
    return input;
  }

  /** Expects status 2, no report, and one line with these words. */
  public void expectRefusal(String... words) {
    expectStatus(2);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).startsWith("lintrace: ").contains(words);
  }

  public RoundCounts roundCounts() {
    Matcher roundCounts = ROUND_COUNTS.matcher(out + err);
    assertThat(roundCounts.find()).as("a count of rounds in %s", this).isTrue();
    return new RoundCounts(
        Long.parseLong(roundCounts.group(1)), Long.parseLong(roundCounts.group(2)));
  }

  @Override
  public String toString() {
    return "%s%nstatus %d%n--- out%n%s--- err%n%s"
        .formatted(String.join(" ", command), status, out, err);
  }
}
