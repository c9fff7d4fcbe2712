package dev.lintrace.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
    ChildJvm jvm = new ChildJvm(folder).onJdkFrom(jdk).with("-Xlog:class+load:file=classes:none");

    assertThat(jvm.with("--add-opens=java.base/java.lang=ALL-UNNAMED").run("watchHost"))
        .isEqualTo(new ChildJvm.Result(0, Programs.FINISHED, ""));
    assertThat(Transcript.ofOnlyTraceIn(folder).summary.complete()).isTrue();
    assertThat(
            Files.readAllLines(folder.resolve("classes")).stream().map(line -> line.split(" ")[0]))
        .contains("net.openhft.chronicle.core.internal.analytics.MuteAnalytics")
        .doesNotContain("java.net.InetAddress", "java.net.Socket", "java.net.DatagramSocket");
  }

  @Test
  void chroniclesAnalyticsAreNotOnTheClassPath() {
    assertThat(getClass().getResource("/net/openhft/chronicle/analytics/Analytics.class")).isNull();
  }

  @Test
  void aHundredThousandVirtualThreadsShareAFewFiles() throws Exception {
    ChildJvm.Result result =
        new ChildJvm(folder).onJdkFrom(21).with("-Xmn600m", "-Xmx1g").run("virtualThreads");

    assertThat(result.err()).isEmpty();
    List<Integer> counts = result.out().lines().limit(2).map(Integer::valueOf).toList();
    assertThat(counts.get(0)).as("descriptors").isLessThan(100);
    assertThat(counts.get(1)).as("files").isLessThanOrEqualTo(4);
    Transcript trace = Transcript.ofOnlyTraceIn(folder);
    assertThat(trace.summary.complete()).isTrue();
    Set<Object> objects = new HashSet<>();
    for (int thread = 1; thread <= Programs.VIRTUAL_THREADS; thread++) {
      Object object = trace.events(thread).get(0).get(1);
      assertThat(trace.events(thread))
          .isEqualTo(
              List.of(
                  Transcript.event("call", object, 0L, 1, 0, List.of()),
                  Transcript.event("threw", object, 1L, 1)));
      objects.add(object);
    }
    assertThat(objects.size()).isEqualTo(Programs.VIRTUAL_THREADS);
  }
}
