package dev.lintrace.report;

import static dev.lintrace.report.PageSamples.cycle;
import static dev.lintrace.report.PageSamples.input;
import static dev.lintrace.report.PageSamples.lostPush;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Diagram;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.FindingText;
import dev.lintrace.checker.result.InputResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

/** Uses the page as a reader would, in a real browser. */
class HtmlBrowserTest {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)>\"'&lt;\033[2J\0";
  private static final String SHOWN =
      "</script><img src=x onerror=alert(1)>\"'&lt;\\u001b[2J\\u0000";

  private static HeadlessBrowser browser;

  @TempDir Path folder;

  @BeforeEach
  void startOnce() throws IOException {
    if (browser == null) {
      browser = HeadlessBrowser.start();
    }
  }

  @AfterEach
  void metNoErrorAndMadeNoRequest() {
    if (browser != null) {
      assertThat(browser.texts("img")).isEmpty();
      assertThat(browser.complaints()).isEmpty();
      assertThat(browser.requests()).singleElement().asString().endsWith("/report.html");
    }
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void opensAFindingAndStepsItsOrderByKeyboard() throws IOException {
    Finding lost = lostPush(HOSTILE, 2);
    open(
        input(HOSTILE, List.of(cycle(HOSTILE, 2), lost))
            .accepting(Set.of(lost.signature()), List.of()));
    assertThat(browser.texts("h1")).singleElement().asString().contains("violation");
    assertThat(browser.texts(".findings h2")).containsExactly("Counter", SHOWN);
    assertThat(browser.texts("h3")).containsExactly("In the test " + SHOWN);
    assertThat(browser.texts(".call")).isEmpty();

    browser.find(".finding.accepted summary").sendKeys(Keys.ENTER);
    assertThat(browser.find(".call.marked").getText()).isEqualTo("\u2715 pop() -> null");
    assertThat(browser.find(".accepted .why").getText()).endsWith("fits nowhere. " + SHOWN);
    assertThat(browser.texts(".accepted .names div")).containsExactly("thread", SHOWN, "2");
    assertThat(browser.texts(".repair[open] mark code"))
        .containsExactly("item = items[top];", SHOWN);
    assertThat(browser.texts(".repair[open] .number")).containsExactly("32", "33", "34", "35");
    assertThat(browser.find("mark").isDisplayed()).isTrue();

    browser.find(".first").click();
    assertThat(browser.texts(".call.placed")).isEmpty();
    browser.find(".next").sendKeys(Keys.ENTER);
    assertThat(browser.texts(".call.placed")).containsExactly("push(0)");
    assertThat(browser.texts("[aria-current=step] code"))
        .containsExactly("push(0)", "up to 0" + SHOWN);
    browser.find(".next").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    assertThat(browser.find(".status").getText())
        .isEqualTo("Stuck: it holds up to 1" + SHOWN + ", and pop() -> null cannot come next.");
  }

  @Test
  void showsAccessesByThreadAndWhereAFenceIsMissing() throws IOException {
    open(SampleOrders.storeBuffering(HOSTILE).inputs().get(0));

    assertThat(browser.texts(".columns b")).containsExactly(SHOWN, "right");
    assertThat(browser.texts(".access.marked span:first-child"))
        .containsExactly("[1] writes Flags.x = 1 (opaque)", "[3] writes Flags.y = 1 (opaque)");
    assertThat(browser.find(".why").getText()).contains("[2] before [3] (which it did not see)");
    assertThat(browser.find(".finding").getText())
        .contains("allows this is TSO", "[1] at Flags.java:12 and the later access [2]");
  }

  @Test
  void keepsLateTimestampsApartAndShowsTheCallsAround() throws IOException {
    open(input("trace", List.of(lostPush(HOSTILE, 1))));
    Rectangle push = browser.find(".call.placed").getRect();
    assertThat(browser.find(".call.marked").getRect().x).isGreaterThan(push.x + push.width);
    browser.find(".zoom-in").click();
    assertThat(browser.find(".call.placed").getRect().width).isGreaterThan(push.width);
    assertThat(browser.texts(".call.around")).isEmpty();
    browser.find(".around-switch").sendKeys(Keys.SPACE);
    assertThat(browser.texts(".call.around")).singleElement().asString().startsWith(SHOWN);

    String before = browser.find("body").getCssValue("background-color");
    browser.find("#theme").click();
    assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(before);
  }

  @Test
  void drawsACycleOverItsAccesses() throws IOException {
    open(input("trace", List.of(cycle(HOSTILE, 3))));
    assertThat(browser.find(".node.marked").getText()).contains("Counter.add (interrupted)");
    assertThat(browser.texts(".access")).hasSize(6).allMatch(text -> text.contains(SHOWN));
    assertThat(browser.texts("path.conflict")).hasSize(3);
    assertThat(browser.texts(".edges li")).hasSize(3);
  }

  @Test
  void saysWhatWasCheckedAndWhatWasNot() throws IOException {
    open(SampleResults.okAndUnknown().inputs().toArray(InputResult[]::new));
    assertThat(browser.texts("h1")).containsExactly("? unknown: 2 of 3 inputs");
    assertThat(browser.find(".undecided").getText()).contains("com.acme.Pool: no model fits");
    assertThat(browser.find(".coverage").getText())
        .contains("3,990", "1,200", "10 calls of size (needs --strict)", "95% confidence");
  }

  @Test
  void showsWhatAnExplorationFoundAndHowToReplayIt() throws IOException {
    open(SampleExplorations.withTextEverywhere(HOSTILE, 3));
    assertThat(browser.find(".why").getText()).contains("Thread 1, in " + SHOWN + ", holds");
    assertThat(browser.texts(".witness td")).contains("reads " + SHOWN, "... 3 steps");
    assertThat(browser.find(".witness pre").getText()).endsWith("--replay 1x1.2x7.1x2");
    assertThat(browser.find(".explored").getText()).contains("Only sequentially consistent");
  }

  @Test
  void saysWhetherARepairWasVerified() throws IOException {
    open(SampleExplorations.everyKind());
    assertThat(browser.find(".call.marked").getText()).contains("poll()");
    assertThat(browser.find(".verification").getText()).startsWith("Verified");
  }

  @ParameterizedTest
  @EnumSource
  void drawsAPlainDiagramOfAnyKindInEachLayout(Diagram.Layout layout) throws IOException {
    List<Diagram.Step> steps =
        List.of(
            new Diagram.Step(
                new Diagram.Lane(1, "left"), "pay()", "A.java:1", 1, 3, null, List.of()),
            new Diagram.Step(new Diagram.Lane(2, "right"), "refund()", "", 2, 4, null, List.of()));
    List<Diagram.Edge> edges = List.of(new Diagram.Edge(0, 1, "waits for", "", null, null));
    Finding finding =
        Finding.of("stall", null, "shape", new FindingText("It stalls", List.of("That is why.")))
            .with(new Diagram(layout, steps, edges, "", "A legend.", null));

    open(input("trace", List.of(finding)));

    assertThat(browser.find(".finding").getText())
        .contains("It stalls", "That is why.", "A legend.", "left", "pay()", "right", "refund()");
  }

  private void open(CheckResult result) throws IOException {
    String page = ParsedReports.render(ReportFormat.HTML, result);
    browser.open(Files.writeString(folder.resolve("report.html"), page));
  }

  private void open(InputResult... inputs) throws IOException {
    open(new CheckResult(List.of(inputs)));
  }
}
