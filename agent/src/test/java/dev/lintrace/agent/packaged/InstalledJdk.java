package dev.lintrace.agent.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.recorder.read.TraceException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An installed JDK, which runs a program under the packaged agent. */
record InstalledJdk(int version, Path home) {
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");
  private static final boolean THOROUGH = Boolean.getBoolean("lintrace.thorough");

  /** Undoes the cheap default, for a test that is about what the optimizing compiler does. */
  static final String OPTIMIZED = "-XX:TieredStopAtLevel=4";

  /** What a child JVM left behind. */
  record Run(int exit, String out, String err, Path folder) {
    /** The trace of a program that ended well, and beside which the agent printed nothing. */
    TracedRun trace() throws TraceException {
      assertThat(err).isEmpty();
      assertThat(exit).isZero();
      TracedRun trace = TracedRun.read(folder.resolve("lintrace-out"));
      assertThat(trace.summary().cutShort()).isNull();
      return trace;
    }
  }

  /** This JDK and those beside it, one of each version from 17 on. */
  static List<InstalledJdk> installed() throws IOException {
    Path own = Path.of(System.getProperty("java.home"));
    Map<Integer, InstalledJdk> found = new TreeMap<>();
    found.put(Runtime.version().feature(), new InstalledJdk(Runtime.version().feature(), own));
    try (Stream<Path> homes = Files.list(own.getParent())) {
      for (Path home : homes.filter(InstalledJdk::isHome).sorted().toList()) {
        Matcher version = VERSION.matcher(Files.readString(home.resolve("release")));
        int feature = version.find() ? Integer.parseInt(version.group(1)) : 0;
        if (feature >= 17) {
          found.putIfAbsent(feature, new InstalledJdk(feature, home));
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** The newest, or in a thorough build all. */
  static List<InstalledJdk> some() throws IOException {
    List<InstalledJdk> all = installed();
    return THOROUGH ? all : all.subList(all.size() - 1, all.size());
  }

  private static boolean isHome(Path folder) {
    return Files.isRegularFile(folder.resolve("release"))
        && Files.isDirectory(folder.resolve("bin"));
  }

  /** With null for the options, the program runs without the agent. */
  Run run(Path folder, String options, Class<?> main, String... flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home.resolve("bin/java").toString()));
    if (!THOROUGH) {
      command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    }
    command.addAll(List.of(flags));
    if (options != null) {
      command.add("-javaagent:" + System.getProperty("agent.jar") + "=" + options);
    }
    command.addAll(List.of("-cp", programClassPath(folder), main.getName()));
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process child = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(child.waitFor(3, TimeUnit.MINUTES)).as("the child JVM ends").isTrue();
    } finally {
      child.destroyForcibly();
    }
    return new Run(child.exitValue(), Files.readString(out), Files.readString(err), folder);
  }

  /** The working folder, the target programs and their libraries; nothing of the agent's. */
  private static String programClassPath(Path folder) {
    List<String> entries = new ArrayList<>(List.of(folder.toString()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      String name = new File(entry).getName();
      if (name.matches("test-classes|commons-collections4.*|jctools.*")) {
        entries.add(entry);
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  @Override
  public String toString() {
    return "JDK " + version;
  }
}
