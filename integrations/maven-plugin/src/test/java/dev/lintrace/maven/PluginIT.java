package dev.lintrace.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.maven.SampleProject.Build;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "symbolic links need a privilege")
class PluginIT {
  private static final String TICKETS = "tickets/src/main/java/com/acme/Tickets.java";

  private SampleProject shop;

  @BeforeEach
  void copySample(@TempDir Path folder) throws IOException {
    shop = new SampleProject(folder);
  }

  @AfterEach
  void unlink() throws IOException {
    shop.close();
  }

  @Test
  void aProjectUsesTheCheckerTheAnnotationAndTheExplorerTogether() throws Exception {
    Build ledger = shop.mvn("verify", "--file", "ledger");

    assertThat(ledger.log())
        .contains("Tests run: 3, Failures: 0, Errors: 0", "ok: 1 object linearizable");
    assertThat(ledger.status()).isZero();
  }

  @Test
  void eachBuildIsJudgedByItsOwnTraces() throws Exception {
    Build racy = shop.mvn("verify");
    assertThat(racy.log())
        .contains("the module has no tests", "Tests run: 3, Failures: 0, Errors: 0")
        .contains("1 of 2 objects not linearizable", "com.acme.Tickets is not linearizable")
        .contains("take() returned 0", "Lintrace found a violation");
    assertThat(racy.status()).isEqualTo(1);
    Path page = Path.of(racy.log().split("The page is in ")[1].lines().findFirst().orElseThrow());
    assertThat(page).hasFileName("report.html").content().contains("com.acme.Tickets");

    shop.edit(TICKETS, "public int take", "public synchronized int take");
    Build fixed = shop.mvn("verify");
    assertThat(fixed.log()).contains("ok: 2 objects linearizable");
    assertThat(fixed.status()).isZero();

    Build unrecorded = shop.mvn("verify", "-DargLine=-Xss1m", "-Dtest=RushTest");
    assertThat(unrecorded.log()).contains("Nothing was recorded: no test ran under the agent");
    assertThat(unrecorded.status()).isEqualTo(1);

    Build skipped = shop.mvn("verify", "-DskipTests");
    assertThat(skipped.log()).contains("the tests were skipped");
    assertThat(skipped.status()).isZero();
    assertThat(page).doesNotExist();
  }
}
