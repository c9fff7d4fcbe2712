package dev.lintrace.agent.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.recorder.write.Recording;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentOptionsTest {
  @Test
  void onlyTraceIsNeeded() throws BadOptionException {
    AgentOptions options = AgentOptions.parse("trace=a.B");

    assertThat(options.selection().exclude()).isEmpty();
    assertThat(options.out()).isEqualTo(Path.of("lintrace-out"));
    assertThat(options.limit()).isEqualTo(Recording.NO_LIMIT);
  }

  @Test
  void readsEveryKey() throws BadOptionException {
    AgentOptions options =
        AgentOptions.parse("trace=a.*:b/C$D,exclude=a.?,out=x, y/z=1,fields=off,limit=1.5k,");

    assertThat(options.selection().trace()).map(ClassPattern::text).containsExactly("a.*", "b.C$D");
    assertThat(options.selection().exclude()).map(ClassPattern::text).containsExactly("a.?");
    assertThat(options.out()).isEqualTo(Path.of("x, y/z=1"));
    assertThat(options.limit()).isEqualTo(1536);
  }

  @ParameterizedTest
  @CsvSource({"100, 100", "2K, 2048", "3mb, 3145728", "1GiB, 1073741824"})
  void readsSizes(String text, long bytes) throws BadOptionException {
    assertThat(AgentOptions.parse("trace=A,limit=" + text).limit()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                    | say which classes to trace
          out=x                 | say which classes to trace
          com.acme.Ring         | unknown option 'com.acme.Ring'
          trace=A,colour=red    | unknown option 'colour'
          trace=A,limit=        | 'limit' needs a value
          trace=                | 'trace' needs a value
          trace=A,trace=B       | 'trace' is given twice
          trace=A,B             | ':' between them
          trace=A::B            | ':' between them
          trace=A,fields=all    | fields=all
          trace=A,noise=1.1     | from 0 to 1
          trace=A,noise=NaN     | from 0 to 1
          trace=A,seed=x        | a whole number
          trace=A,within=B;C    | ':' between them
          trace=A,limit=0       | expected a size
          trace=A,limit=-1g     | expected a size
          """)
  void refusesBadOptions(String text, String message) {
    assertThatThrownBy(() -> AgentOptions.parse(text))
        .isInstanceOf(BadOptionException.class)
        .hasMessageContaining(message);
  }

  @Test
  void messageIsOneLineWhateverWasGiven() {
    assertThatThrownBy(() -> AgentOptions.parse("trace=A\nB")).hasMessageNotContaining("\n");
  }
}
