package dev.lintrace.cli;

import dev.lintrace.checker.trace.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Puts the agent into a command: as a flag of {@code java}, or else into each JVM it starts. */
final class AgentCommandLine {
  private static final Pattern JAVA = Pattern.compile("(?i)(.*[/\\\\])?javaw?(\\.exe)?");

  private AgentCommandLine() {}

  static boolean isJava(List<String> command) {
    return JAVA.matcher(command.get(0)).matches();
  }

  static ProcessBuilder of(List<String> command, Path agent, String options, Path traces)
      throws BadInputException {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
    boolean isJava = isJava(command);
    // A script may change its folder before it starts a JVM.
    String out = (isJava ? traces : traces.toAbsolutePath()).toString();
    if (out.contains(",")) {
      throw new BadInputException(out + ": the agent cannot take a comma; choose another --out");
    }
    String flag = "-javaagent:" + agent + "=" + options + ",out=" + out;
    if (isJava) {
      builder.command().add(1, flag);
    } else {
      builder.environment().merge("JAVA_TOOL_OPTIONS", quote(flag), (old, own) -> old + " " + own);
    }
    return builder;
  }

  /** The JVM splits the variable at spaces, and knows both kinds of quotes but no escapes. */
  private static String quote(String flag) {
    return "\"" + flag.replace("\"", "\"'\"'\"") + "\"";
  }
}
