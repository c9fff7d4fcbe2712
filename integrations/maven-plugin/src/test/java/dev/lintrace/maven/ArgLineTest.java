package dev.lintrace.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.codehaus.plexus.util.cli.CommandLineUtils.translateCommandline;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ArgLineTest {
  @Test
  void aSecondExecutionReplacesTheFirstAndKeepsOtherFlags() throws Exception {
    Path agent = Path.of("it's my", "agent.jar");
    String first = ArgLine.withAgent("-Dname='a b'", agent, "trace=A,out=\"x y\"");
    String second =
        ArgLine.withAgent("-javaagent:other.jar " + first, agent, "trace=B$C,out=\"z\"");

    assertThat(translateCommandline(second))
        .containsExactly(
            "-javaagent:" + agent + "=trace=B$C,out=\"z\"", "-javaagent:other.jar", "-Dname=a b");
  }
}
