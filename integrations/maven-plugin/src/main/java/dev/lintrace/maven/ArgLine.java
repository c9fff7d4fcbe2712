package dev.lintrace.maven;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** JVM flags on one line, as Surefire splits them: at spaces, with both quotes but no escapes. */
final class ArgLine {
  private static final String QUOTED_QUOTE = "\"'\"'\"";

  private ArgLine() {}

  /** Puts the agent first, in place of its flag from an earlier execution, and keeps the rest. */
  static String withAgent(String line, Path agent, String options) {
    String start = '"' + escape("-javaagent:" + agent + "=");
    String earlier = Pattern.quote(start) + "(?:" + QUOTED_QUOTE + "|[^\"]++)*+\" *";
    return (start + escape(options) + "\" " + line.replaceAll(earlier, "")).strip();
  }

  private static String escape(String text) {
    return text.replace("\"", QUOTED_QUOTE);
  }
}
