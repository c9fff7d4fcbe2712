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
  public ProcessResult lintrace(String... args) throws IOException, InterruptedException {
    return execute(lintraceCommand(TestEffort.SHORT_LIVED, args));
  }

  /** {@code lintrace run --trace CLASSES FLAGS -- java ...}. */
  public ProcessResult run(String classes, JavaProgram program, String... flags)
      throws IOException, InterruptedException {
    return execute(runCommand(classes, program.command(jdk), flags));
  }

  /** The program under the agent's own jar. */
  public ProcessResult record(String agentOptions, JavaProgram program)
      throws IOException, InterruptedException {
    return execute(recordCommand(agentOptions, program));
  }

  public List<String> recordCommand(String agentOptions, JavaProgram program) {
    return program
        .withFlags("-javaagent:" + BuildOutputs.AGENT_JAR + "=" + agentOptions)
        .command(jdk);
  }

  public List<String> lintraceCommand(List<String> jvmFlags, String... args) {
    List<String> command = new ArrayList<>(List.of(jdk.java()));
    command.addAll(jvmFlags);
    command.addAll(List.of("-jar", BuildOutputs.CLI_JAR.toString()));
    command.addAll(List.of(args));
    return command;
  }

  public List<String> runCommand(String classes, List<String> program, String... flags) {
    List<String> command = lintraceCommand(TestEffort.SHORT_LIVED, "run", "--trace", classes);
    command.addAll(List.of(flags));
    command.add("--");
    command.addAll(program);
    return command;
  }

  public ProcessResult execute(List<String> command) throws IOException, InterruptedException {
    try (ChildProcess child = start(command)) {
      return child.awaitExit();
    }
  }

  public ChildProcess start(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // Each of these makes the JVM write a line of its own.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    builder.environment().put("JAVA_HOME", jdk.home().toString());
    return new ChildProcess(builder);
  }
}
