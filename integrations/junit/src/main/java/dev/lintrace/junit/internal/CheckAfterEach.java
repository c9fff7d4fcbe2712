package dev.lintrace.junit.internal;

import dev.lintrace.junit.Linearizable;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/** Does what {@link Linearizable} promises. */
public final class CheckAfterEach implements AfterEachCallback {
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

  @Override
  public void afterEach(ExtensionContext context) throws IOException, URISyntaxException {
    if (context.getExecutionException().orElse(null) instanceof TestAbortedException) {
      return;
    }
    Agent agent = Agent.find();
    if (agent == null) {
      throw new AssertionError(NO_AGENT);
    }
    int test = agent.numberOf(context.getUniqueId());
    if (test == 0) {
      throw new AssertionError(NO_LISTENER);
    }
    Linearizable options = nearest(context);
    Request request =
        new Request(
            test,
            List.of(options.model()),
            List.of(options.ignore()),
            options.timeoutSeconds(),
            TestClassPath.of(context.getRequiredTestClass()).stream().map(Path::toString).toList());
    String failure = CheckerProcess.check(agent, request);
    if (!failure.isEmpty()) {
      throw new AssertionError(failure);
    }
  }

  private static Linearizable nearest(ExtensionContext context) {
    Optional<Linearizable> here =
        AnnotationSupport.findAnnotation(context.getElement(), Linearizable.class);
    return here.orElseGet(() -> nearest(context.getParent().orElseThrow()));
  }
}
