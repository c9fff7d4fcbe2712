package dev.lintrace.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.AtomicSection.End;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.Repair;
import dev.lintrace.checker.result.layout.TextPage;
import dev.lintrace.checker.result.value.Site;
import java.util.List;
import org.junit.jupiter.api.Test;

class RepairTextTest {
  @Test
  void printsTheBestRepairWithItsLinesAsPlainText() {
    Site from = new Site("Ring", "take", "Ring.java", 9);
    AtomicSection section =
        new AtomicSection(
            from,
            11,
            List.of(new Site("Ring", "poll", "Ring.java", 4)),
            new End(AtomicSection.Action.READ, "items[0]", from),
            new End(
                AtomicSection.Action.WRITE, "items[0]", new Site("Ring", "clear", "Ring.java", 30)),
            List.of("\tif (items[i] != null) {", "\t\t// \033[2J", "\t\tclear(i);"));
    List<Repair> repairs =
        List.of(new Repair(List.of(section), 1), new Repair(List.of(section), 7));
    TextPage text = new TextPage(false);
    RepairText.write(new Diagnosis(repairs, 2, 1_500, List.of("A note."), null), text);
    assertThat(text.toString().lines())
        .containsExactly(
            "",
            "    Repair: make Ring.java:9-11 atomic",
            "",
            "      In take, called by poll at Ring.java:4: from the read of items[0] at Ring.java:9 to the write",
            "      of items[0] at Ring.java:30",
            "       9 | if (items[i] != null) {",
            "      10 |     // \\u001b[2J",
            "      11 |     clear(i);",
            "",
            "    That rules out the 2 failing executions examined, and 1 of 1,500 linearizable ones.",
            "    Or: make Ring.java:9-11 atomic (disables 7)",
            "    A note.");
  }
}
