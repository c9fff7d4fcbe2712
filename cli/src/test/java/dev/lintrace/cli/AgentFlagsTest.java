package dev.lintrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.input.BadInputException;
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
  void runsNeverShareAFolder(@TempDir Path folder) throws BadInputException {
    flags.out = folder.resolve("not/there/yet");
    assertThat(List.of(flags.newRunFolder(), flags.newRunFolder(), flags.newRunFolder()))
        .doesNotHaveDuplicates()
        .allSatisfy(run -> assertThat(run).hasParent(flags.out).isEmptyDirectory());
  }
}
