package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.e2e.harness.BuildOutputs;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.harness.TestEffort;
import dev.lintrace.e2e.programs.OneOffer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The jars as they are released: what they hold, and that they need nothing beside them. */
class JarsIT {
  private static final String QUEUE = "java.util.concurrent.ConcurrentLinkedQueue";
  private static final String LICENCES = "META-INF/licenses/";

  /** A row of the table in NOTICE. */
  private record Library(String licence, String folder) {
    static List<Library> in(String module) throws IOException {
      return Files.readAllLines(BuildOutputs.ROOT.resolve("NOTICE")).stream()
          .map(line -> line.split(" {2,}"))
          .filter(cells -> cells.length == 4 && cells[3].contains(module))
          .map(cells -> new Library(cells[1], cells[2].replace('.', '/')))
          .toList();
    }

    String shortName() {
      return folder.substring(folder.lastIndexOf('/') + 1);
    }

    boolean owns(String classFile) {
      return classFile.startsWith(folder + "/")
          || classFile.startsWith("dev/lintrace/junit/internal/" + shortName() + "/");
    }
  }

  static Stream<Arguments> bundlers() {
    return Stream.of(
        Arguments.of("agent", BuildOutputs.AGENT_JAR),
        Arguments.of("cli", BuildOutputs.CLI_JAR),
        Arguments.of("junit", BuildOutputs.JUNIT_JAR));
  }

  @Test
  void copiedToAnEmptyFolderTheyRecordCheckAndExplore(@TempDir Path folder) throws Exception {
    Files.copy(BuildOutputs.AGENT_JAR, folder.resolve("agent.jar"));
    Files.copy(BuildOutputs.CLI_JAR, folder.resolve("cli.jar"));
    Shell shell = Shell.in(folder);
    JavaProgram program =
        JavaProgram.of(OneOffer.class)
            .withArgs("0")
            .withFlags("-javaagent:agent.jar=trace=" + QUEUE);

    shell.execute(program.command(shell.jdk())).expectStatus(0);

    assertThat(copy(shell, "check", "lintrace-out")).contains("1 object linearizable");
    assertThat(copy(shell, "info", "lintrace-out"))
        .containsPattern("agent +" + BuildOutputs.VERSION);
    assertThat(copy(shell, "--version").lines())
        .containsExactly("lintrace " + BuildOutputs.VERSION);
    assertThat(copy(shell, "explore", "--class", QUEUE, "--client", "offer(1) || poll()"))
        .startsWith("ok");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bundlers")
  void theNoticeListsJustWhatIsBundled(String module, Path file) throws IOException {
    List<Library> listed = Library.in(module);
    try (JarFile jar = new JarFile(file.toFile())) {
      List<String> classes =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches(".*\\.class(data)?"))
              .map(name -> name.replaceFirst("^META-INF/(lintrace|versions/\\d+)/", ""))
              .toList();

      assertThat(classes)
          .filteredOn(name -> listed.stream().noneMatch(library -> library.owns(name)))
          .filteredOn(name -> !isOurs(name))
          .as("classes of no listed library")
          .isEmpty();
      assertThat(listed).allMatch(library -> classes.stream().anyMatch(library::owns));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bundlers")
  void eachHasItsVersionAndItsLicences(String module, Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile())) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Implementation-Version"))
          .isEqualTo(BuildOutputs.VERSION);
      for (String name : List.of("LICENSE", "NOTICE")) {
        assertThat(BuildOutputs.ROOT.resolve(name)).hasContent(text(jar, "META-INF/" + name));
      }
      assertThat(text(jar, LICENCES + "ASM"))
          .contains("Copyright (c)", "Redistributions in binary form", "SUCH DAMAGE");
      String withNotice = module.equals("agent") ? "byte-buddy-dep" : "jackson-core";
      assertThat(text(jar, LICENCES + withNotice + "/NOTICE")).contains("Copyright");
      // LICENSE is the text of the others.
      for (Library library : Library.in(module)) {
        if (!library.licence.equals("Apache-2.0")) {
          assertThat(jar.stream().map(ZipEntry::getName))
              .anyMatch(
                  name ->
                      name.matches("(?i)" + LICENCES + library.shortName() + "(.*/LICENSE.*)?"));
        }
      }
    }
  }

  /** A folder under {@code junit/internal} is a library that was moved there. */
  private static boolean isOurs(String classFile) {
    return classFile.matches("(dev|java)/lintrace/(?!junit/internal/.+/).*");
  }

  private static String text(JarFile jar, String name) throws IOException {
    ZipEntry entry = jar.getEntry(name);
    assertThat(entry).as(name).isNotNull();
    return new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
  }

  private static String copy(Shell shell, String... args) throws Exception {
    List<String> command = new ArrayList<>(List.of(shell.jdk().java()));
    command.addAll(TestEffort.SHORT_LIVED);
    command.addAll(List.of("-jar", "cli.jar"));
    command.addAll(List.of(args));
    ProcessResult exit = shell.execute(command);
    return exit.expectStatus(0).out();
  }
}
