package dev.lintrace.checker.analysis.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.result.value.Site;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceFinderTest {
  private static final String TEXT = "package a.b;\r\nsecond\r\nthird\r\nfourth";
  private static final Site SITE = new Site("a.b.Ring$Node", "poll", "Ring.java", 2);

  @TempDir Path root;

  @Test
  void givesTheLinesAroundASectionAsFarAsTheFileGoes(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("Short.java"), "1\n2\n3\n4\n5\n6\n7\n8\n");
    SourceFinder sources = new SourceFinder(folder, List.of(), folder);
    Site third = new Site("Short", "run", "Short.java", 3);
    assertThat(sources.above(third, 3)).containsExactly("1", "2");
    assertThat(sources.below(third, 3)).containsExactly("4", "5", "6", "7");
    assertThat(sources.below(third, 8)).isEmpty();
    assertThat(sources.above(third, 9)).isEmpty();
  }

  @Test
  void looksUnderTheWorkingDirectory() throws IOException {
    write("work/src/main/java/a/b/Ring.java");
    assertThat(sources().lines(SITE, 3)).containsExactly("second", "third");
    assertThat(sources().lines(SITE, 5)).isEmpty();
  }

  @Test
  void looksInTheModuleOfAClassFolder() throws IOException {
    write("module/src/test/java/a/b/Ring.java");
    assertThat(sources().lines(SITE, 2)).isEmpty();
    assertThat(sources("module/build/classes/java/test").lines(SITE, 2)).containsExactly("second");
  }

  @Test
  void takesAFileFromAFlatFolderOnlyForItsOwnPackage() throws IOException {
    write("work/Ring.java");
    assertThat(sources().lines(SITE, 2)).containsExactly("second");
    assertThat(sources().lines(new Site("a.Ring", "poll", "Ring.java", 2), 2)).isEmpty();
  }

  @Test
  void readsFilesWithAByteOrderMark() throws IOException {
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Files.writeString(write("work/Ring.java"), "\uFEFF" + TEXT, charset);
      assertThat(sources().lines(SITE, 3)).containsExactly("second", "third");
    }
  }

  @Test
  void looksInASourcesJar() throws IOException {
    zip("lib/ring-1-sources.jar", "a/b/Ring.java", TEXT);
    assertThat(sources("lib/ring-1.jar").lines(SITE, 2)).containsExactly("second");
  }

  @Test
  void showsTheJdkOnlyWhereItsLinesAreTheRunningOnes() throws IOException {
    zip("jdk/lib/src.zip", "java.base/java/util/Optional.java", "text\n".repeat(1_000));
    int[] line = new int[1];
    Optional.of(1).ifPresent(one -> line[0] = new Throwable().getStackTrace()[1].getLineNumber());
    Site real = new Site("java.util.Optional", "ifPresent", "Optional.java", line[0]);
    assertThat(sources().lines(real, line[0])).containsExactly("text");
    assertThat(sources().lines(real, line[0] + 100)).isEmpty();
  }

  @Test
  void aTraceCannotNameAFileElsewhere() throws IOException {
    Path outside = write("Ring.java");
    write("work/notes.txt");
    Files.createSymbolicLink(root.resolve("work/Link.java"), outside);
    for (String file :
        List.of("../Ring.java", outside.toString(), "notes.txt", "Link.java", "\0")) {
      assertThat(sources().lines(new Site("Ring", "poll", file, 2), 2)).as(file).isEmpty();
    }
    for (String type : List.of("...Ring", root + ".Ring")) {
      assertThat(sources().lines(new Site(type, "poll", "Ring.java", 2), 2)).as(type).isEmpty();
    }
  }

  private SourceFinder sources(String... classPath) {
    List<Path> entries = Stream.of(classPath).map(root::resolve).toList();
    return new SourceFinder(root.resolve("work"), entries, root.resolve("jdk"));
  }

  private Path write(String name) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), TEXT);
  }

  private void zip(String name, String entry, String text) throws IOException {
    try (OutputStream file = Files.newOutputStream(write(name));
        ZipOutputStream zip = new ZipOutputStream(file)) {
      zip.putNextEntry(new ZipEntry(entry));
      zip.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }
}
