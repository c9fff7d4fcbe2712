package dev.lintrace.report;

import static dev.lintrace.report.PageSamples.cycle;
import static dev.lintrace.report.PageSamples.html;
import static dev.lintrace.report.PageSamples.input;
import static dev.lintrace.report.PageSamples.lostPush;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
  private static final int TWO_MEGABYTES = 2_000_000;

  /** Each of its characters takes six bytes in the page. */
  private static final String HUGE = "<\u00e9".repeat(2_000);

  @Test
  void staysSmallWhenEveryListOverflows() throws IOException {
    InputResult[] inputs = new InputResult[200];
    Arrays.fill(inputs, input(HUGE, Collections.<Finding>nCopies(25, lostPush(HUGE, 2))));
    String page = html(inputs);
    assertThat(page.getBytes(UTF_8).length).isBetween(TWO_MEGABYTES / 2, TWO_MEGABYTES);
    assertThat(page)
        .contains("Of 5,000 findings, ", "Of 200 inputs, ", "Of 200 warnings, ")
        .contains("Of 200 checked classes, ", "Of 200 reasons for not deciding, ");
  }

  @Test
  void drawsTheEndOfALongOrderAndBothEndsOfALongCycle() throws IOException {
    assertThat(html(input("a", List.of(lostPush("b", 20_000), cycle("c", 20_000)))))
        .hasSizeLessThan(200_000)
        .contains("push(19999)", "pop() -> null", "Not drawn: 19,880 calls;")
        .contains("after 19,880 steps", "Not drawn: 19,880 calls in the middle");
  }

  @Test
  void drawsInBriefWhatIsTooLargeInFull() throws IOException {
    assertThat(html(input("a", List.of(lostPush(HUGE, 200)))))
        .hasSizeLessThan(200_000)
        .contains("pop() -> null", "Not drawn: 188 calls;");
  }

  @Test
  void recordedTextCannotLeaveTheData() throws IOException {
    String text = "</script><!--<script>{{script}}$1\\\033\u2028";
    String page = html(input(text, List.of(lostPush(text, 1), cycle(text, 2))));
    assertThat(page).containsOnlyOnce("<script>").doesNotContain("<!--", "\033").isASCII();
    assertThat(page.split("</script>", -1)).hasSize(3);
  }
}
