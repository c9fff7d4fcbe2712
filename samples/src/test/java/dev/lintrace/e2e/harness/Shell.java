package dev.lintrace.e2e.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A user in a folder, with one JDK and the packaged jars. */
public record Shell(Jdk jdk, Path folder) {
  public static Shell in(Path folder) {
    return new Shell(Jdk.current(), folder);
  }

  /** {@code lintrace ARGS}. */
  public Exit lintrace(String... args) throws IOException, InterruptedException {
    return execute(lintraceCommand(Effort.SHORT_LIVED, args));
  }

  /** {@code lintrace run --trace CLASSES FLAGS -- java ...}. */
  public Exit run(String classes, Program program, String... flags)
      throws IOException, InterruptedException {
    return execute(runCommand(classes, program.command(jdk), flags));
  }

  /** The program under the agent's own jar. */
  public Exit record(String agentOptions, Program program)
      throws IOException, InterruptedException {
    return execute(recordCommand(agentOptions, program));
  }

  public List<String> recordCommand(String agentOptions, Program program) {
    return program.withFlags("-javaagent:" + Built.AGENT_JAR + "=" + agentOptions).command(jdk);
  }

  public List<String> lintraceCommand(List<String> jvmFlags, String... args) {
    List<String> command = new ArrayList<>(List.of(jdk.java()));
    command.addAll(jvmFlags);
    command.addAll(List.of("-jar", Built.CLI_JAR.toString()));
    command.addAll(List.of(args));
    return command;
  }

  public List<String> runCommand(String classes, List<String> program, String... flags) {
    List<String> command = lintraceCommand(Effort.SHORT_LIVED, "run", "--trace", classes);
    command.addAll(List.of(flags));
    command.add("--");
    command.addAll(program);
    return command;
  }

  public Exit execute(List<String> command) throws IOException, InterruptedException {
    try (Child child = start(command)) {
      return child.awaitExit();
    }
  }

  public Child start(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // Each of these makes the JVM write a line of its own.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    builder.environment().put("JAVA_HOME", jdk.home().toString());
    return new Child(builder);
  }
}
