package dev.lintrace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.trace.BadInputException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentFlagsTest {
  private final AgentFlags flags = new AgentFlags();

  @Test
  void repeatedFlagsAndCommasBecomeOneListOfPatterns() throws BadInputException {
    flags.traced = List.of("a.*:b.B$?", "c.C, d.D");
    flags.excluded = List.of("a.A");
    assertThat(flags.options()).isEqualTo("trace=a.*:b.B$?:c.C:d.D,exclude=a.A");
  }

  @Test
  void theOptionsForAccessesReachTheAgent() throws BadInputException {
    flags.traced = List.of("a.A");
    flags.fields = "ordered";
    flags.within = List.of("b.*", "c.C");
    flags.noise = 1e-4;
    flags.seed = -7L;
    assertThat(flags.options())
        .isEqualTo("trace=a.A,fields=ordered,within=b.*:c.C,noise=0.00010,seed=-7");
  }

  @Test
  void aBadModeOrChanceIsRefusedBeforeAnythingRuns() {
    flags.traced = List.of("a.A");
    flags.noise = Double.NaN;
    assertThatThrownBy(flags::options).hasMessageStartingWith("--noise: expected a number");
    flags.fields = "on";
    assertThatThrownBy(flags::options)
        .hasMessageStartingWith("--fields: expected off, ordered or values");
  }

  @Test
  void runsNeverShareAFolder(@TempDir Path folder) throws BadInputException {
    flags.out = folder.resolve("not/there/yet");
    assertThat(List.of(flags.newRunFolder(), flags.newRunFolder(), flags.newRunFolder()))
        .doesNotHaveDuplicates()
        .allSatisfy(run -> assertThat(run).hasParent(flags.out).isEmptyDirectory());
  }
}
