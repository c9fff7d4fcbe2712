package dev.lintrace.scheduler.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Another JVM of this one's JDK, whose standard output is kept for talking to it. */
public final class JavaCommand {
  /** These could attach the agent, or a debugger, to the child as well. */
  private static final List<String> OPTION_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private JavaCommand() {}

  public static ProcessBuilder with(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xlog:disable", "-XX:+DisplayVMOutputToStderr"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeAll(OPTION_VARIABLES);
    return builder.redirectError(ProcessBuilder.Redirect.INHERIT);
  }
}
