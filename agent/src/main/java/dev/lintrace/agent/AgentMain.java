package dev.lintrace.agent;

import dev.lintrace.agent.options.AgentOptions;
import dev.lintrace.agent.options.BadOptionException;
import java.io.IOException;
import java.lang.instrument.Instrumentation;

/**
 * The first class behind the isolated loader. It runs before the hook exists, so never names it.
 */
public final class AgentMain {
  private static final int BAD_USAGE = 2;

  private AgentMain() {}

  /** Called by {@code Premain}, through reflection. */
  @SuppressWarnings("SystemExitOutsideMain")
  public static void start(String optionText, Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    AgentOptions options;
    try {
      options = AgentOptions.parse(optionText);
    } catch (BadOptionException e) {
      System.err.println("lintrace: " + e.getMessage());
      System.exit(BAD_USAGE);
      return;
    }
    if (JdkAccess.isHookDefined()) {
      System.err.println("lintrace: the agent is attached twice; only the first one records");
      return;
    }
    JdkAccess jdk = new JdkAccess(instrumentation);
    jdk.loadModule();
    jdk.defineHook();
    Thread thread = Thread.currentThread();
    ClassLoader programLoader = thread.getContextClassLoader();
    thread.setContextClassLoader(AgentMain.class.getClassLoader());
    try {
      RecordingSession.start(options, instrumentation, jdk);
    } finally {
      thread.setContextClassLoader(programLoader);
    }
  }
}
