package dev.lintrace.e2e.harness;

import java.nio.file.Path;

/** Where the build leaves things. */
public final class BuildOutputs {
  public static final Path ROOT =
      Path.of(System.getProperty("lintrace.root", "..")).toAbsolutePath().normalize();
  public static final Path AGENT_JAR = ROOT.resolve("agent/target/lintrace-agent.jar");
  public static final Path CLI_JAR = ROOT.resolve("cli/target/lintrace.jar");
  public static final String VERSION = System.getProperty("lintrace.version");
  public static final Path JUNIT_JAR =
      ROOT.resolve("integrations/junit/target/lintrace-junit-" + VERSION + ".jar");
  static final Path SAMPLES = ROOT.resolve("samples/target/classes");
  static final Path TEST_PROGRAMS = ROOT.resolve("samples/target/test-classes");
  public static final Path LIBRARIES = ROOT.resolve("samples/target/lib");

  private BuildOutputs() {}
}
