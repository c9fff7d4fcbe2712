package dev.lintrace.report.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.result.value.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceUrisTest {
  @Test
  void aSourceIsNamedFromTheProjectsFolder(@TempDir Path project) throws IOException {
    Path folder = Files.createDirectories(project.resolve("my core/src/main/java/com/acme"));
    Files.createFile(folder.resolve("Ring.java"));
    SourceUris uris = new SourceUris(project);
    assertThat(uris.of(new Site("com.acme.Ring$Node", "poll", "Ring.java", 3)))
        .isEqualTo("my%20core/src/main/java/com/acme/Ring.java");
    assertThat(uris.of(new Site("com.acme.Ring", "poll", "../Ring.java", 3))).isNull();
  }
}
