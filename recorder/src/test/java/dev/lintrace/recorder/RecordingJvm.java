package dev.lintrace.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs one of the {@link RecordingPrograms} in a JVM of its own, in a given working folder. */
final class RecordingJvm {
  record Result(int exit, String out, String err) {}

  private static final Path THIS_JDK = Path.of(System.getProperty("java.home"));
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  private final Path folder;
  private final List<String> options =
      new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
  private List<String> wrapper = List.of();
  private Path jdk = THIS_JDK;

  RecordingJvm(Path folder) {
    this.folder = folder;
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("--add-"))
        .forEach(options::add);
  }

  RecordingJvm with(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  RecordingJvm withoutModuleFlags() {
    options.removeIf(option -> option.startsWith("--add-"));
    return this;
  }

  RecordingJvm inside(String... command) {
    wrapper = List.of(command);
    return this;
  }

  /** Uses a JDK that is installed beside this one, and skips the test if none is new enough. */
  RecordingJvm onJdkFrom(int version) throws IOException {
    if (Runtime.version().feature() < version) {
      try (Stream<Path> homes = Files.list(THIS_JDK.getParent())) {
        jdk = homes.filter(home -> versionOf(home) >= version).findFirst().orElse(null);
      }
      assumeTrue(jdk != null, "needs JDK " + version);
    }
    return this;
  }

  Process start(String... args) throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.add(jdk.resolve("bin/java").toString());
    command.addAll(options);
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), RecordingPrograms.class.getName()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder.redirectError(folder.resolve("stderr").toFile()).start();
  }

  Result run(String... args) throws IOException, InterruptedException {
    Process process = start(args);
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the child JVM ended").isTrue();
      String out = new String(process.getInputStream().readAllBytes()).strip();
      return new Result(process.exitValue(), out, Files.readString(folder.resolve("stderr")));
    } finally {
      process.destroyForcibly();
    }
  }

  private static int versionOf(Path home) {
    try {
      Matcher version = VERSION.matcher(Files.readString(home.resolve("release")));
      return version.find() ? Integer.parseInt(version.group(1)) : 0;
    } catch (IOException notAJdk) {
      return 0;
    }
  }
}
