package dev.lintrace.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrepareAgentMojoTest {
  private final PrepareAgentMojo mojo = new PrepareAgentMojo();

  @ParameterizedTest
  @CsvSource({",,", ", ordered, ordered", "serializability,, ordered", "TSO,, values"})
  void thePropertyImpliesWhatToRecord(String property, String fields, String recorded)
      throws Exception {
    mojo.property = property;
    mojo.fields = fields;

    assertThat(mojo.fieldsForProperty()).isEqualTo(recorded);
  }

  @Test
  void aRecordingThatThePropertyCannotUseIsRefused() {
    mojo.property = "sc";
    mojo.fields = "ordered";

    assertThatThrownBy(mojo::fieldsForProperty)
        .hasMessage("The property sc needs <fields>values</fields>.");
  }
}
