package dev.lintrace.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a recording costs the program around it. */
@DisabledOnOs(OS.WINDOWS)
class HostTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void leavesNoPropertyThreadHookOrLogLineAndOpensNoSocket(int jdk) throws Exception {
    Files.writeString(folder.resolve("system.properties"), "read.by.chronicle=true\n");
    RecordingJvm jvm =
        new RecordingJvm(folder).onJdkFrom(jdk).with("-Xlog:class+load:file=classes:none");

    assertThat(jvm.with("--add-opens=java.base/java.lang=ALL-UNNAMED").run("watchHost"))
        .isEqualTo(new RecordingJvm.Result(0, RecordingPrograms.FINISHED, ""));
    assertThat(TraceTranscript.ofOnlyTraceIn(folder).summary.complete()).isTrue();
    assertThat(
            Files.readAllLines(folder.resolve("classes")).stream().map(line -> line.split(" ")[0]))
        .contains("net.openhft.chronicle.core.internal.analytics.MuteAnalytics")
        .doesNotContain("java.net.InetAddress", "java.net.Socket", "java.net.DatagramSocket");
  }

  @Test
  void chroniclesAnalyticsAreNotOnTheClassPath() {
    assertThat(getClass().getResource("/net/openhft/chronicle/analytics/Analytics.class")).isNull();
  }
}
