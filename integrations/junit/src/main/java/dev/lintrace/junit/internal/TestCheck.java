package dev.lintrace.junit.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Checks the objects that one test called, and fails the test unless they hold. */
public final class TestCheck {
  private static final String NO_AGENT =
      """
      @Linearizable needs the Lintrace agent, which is not recording in this JVM. Start the tests with
          -javaagent:lintrace-agent.jar=trace=com.acme.YourClass
      in Surefire's argLine or Gradle's jvmArgs, or run the prepare-agent goal of Lintrace's Maven plugin.
      If it is attached, it has said on standard error why it does not record.""";

  private static final String NO_LISTENER =
      "@Linearizable cannot tell this test's calls: the launcher has not loaded "
          + TestListener.class.getName()
          + "; put lintrace-junit on its class path, and do not deactivate the listener";

  private TestCheck() {}

  public static void run(
      ExtensionContext context, List<String> models, List<String> ignored, long timeoutSeconds)
      throws IOException, URISyntaxException {
    AgentTestHook agent = AgentTestHook.find();
    if (agent == null) {
      throw new AssertionError(NO_AGENT);
    }
    int test = agent.numberOf(context.getUniqueId());
    if (test == 0) {
      throw new AssertionError(NO_LISTENER);
    }
    TestCheckRequest request =
        new TestCheckRequest(
            test,
            models,
            ignored,
            timeoutSeconds,
            TestClassPath.of(context.getRequiredTestClass()).stream().map(Path::toString).toList());
    String failure = CheckerProcess.check(agent, request);
    if (!failure.isEmpty()) {
      throw new AssertionError(failure);
    }
  }
}
