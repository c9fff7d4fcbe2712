package dev.lintrace.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A copy of the sample, built by a Maven of its own. That runs offline, on a repository which holds
 * the packaged artifacts and links to everything else in the user's, so it writes nothing there.
 */
final class SampleProject implements AutoCloseable {
  record Build(int status, String log) {}

  private static final String VERSION = System.getProperty("plugin.version");
  private static final Path PARENT_POM = Path.of("../../pom.xml");
  private static final List<String> MODULES =
      List.of("recorder", "checker", "integrations/junit", "integrations/maven-plugin");

  private final Path root;
  private final Path repository;
  private final Path log;

  SampleProject(Path folder) throws IOException {
    root = folder.resolve("corner shop");
    repository = folder.resolve("repository");
    log = folder.resolve("build.log");
    copySample();
    linkAllBut(
        Path.of("dev", "lintrace"), Path.of(System.getProperty("outer.repository")), repository);
    install("lintrace-parent", "pom", PARENT_POM);
    for (String module : MODULES) {
      Path home = PARENT_POM.resolveSibling(module);
      String artifact = "lintrace-" + home.getFileName();
      install(artifact, "pom", home.resolve("pom.xml"));
      install(artifact, "jar", home.resolve("target/" + artifact + "-" + VERSION + ".jar"));
    }
  }

  void edit(String file, String old, String text) throws IOException {
    Files.writeString(root.resolve(file), Files.readString(root.resolve(file)).replace(old, text));
  }

  Build mvn(String... arguments) throws IOException, InterruptedException {
    String script = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("outer.home"), "bin", script).toString());
    command.addAll(List.of("--batch-mode", "--offline", "-Dmaven.repo.local=" + repository));
    // Maven takes from a local repository only what came from the mirrors that it is told of.
    Path settings = Path.of(System.getProperty("outer.settings"));
    if (Files.isRegularFile(settings)) {
      command.addAll(List.of("--settings", settings.toString()));
    }
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(root.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Process maven = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(maven.waitFor(5, TimeUnit.MINUTES)).as("Maven ended").isTrue();
      return new Build(maven.exitValue(), Files.readString(log));
    } finally {
      maven.descendants().forEach(ProcessHandle::destroy);
      maven.destroy();
    }
  }

  /** Removes the links, of each of which JUnit would warn. */
  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(repository)) {
      for (Path link : files.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  private void copySample() throws IOException {
    Path sample = Path.of("src/test/resources/shop");
    try (Stream<Path> files = Files.walk(sample)) {
      for (Path file : files.toList()) {
        Files.copy(file, root.resolve(sample.relativize(file)));
      }
    }
    edit("pom.xml", "@version@", VERSION);
    edit("pom.xml", "@plugins@", Files.readString(PARENT_POM).split("</?pluginManagement>", -1)[1]);
    edit("ledger/pom.xml", "@version@", VERSION);
    for (String pom : List.of("tickets/pom.xml", "ledger/pom.xml")) {
      edit(pom, "@junit@", Test.class.getPackage().getImplementationVersion());
    }
  }

  private static void linkAllBut(Path own, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> children = Files.list(from)) {
      for (Path child : children.toList()) {
        Path link = to.resolve(child.getFileName());
        if (!own.startsWith(child.getFileName())) {
          Files.createSymbolicLink(link, child);
        } else if (own.getNameCount() > 1) {
          linkAllBut(own.subpath(1, own.getNameCount()), child, link);
        }
      }
    }
  }

  private void install(String artifact, String type, Path file) throws IOException {
    Path folder = repository.resolve(Path.of("dev", "lintrace", artifact, VERSION));
    Files.copy(
        file, Files.createDirectories(folder).resolve(artifact + "-" + VERSION + "." + type));
  }
}
