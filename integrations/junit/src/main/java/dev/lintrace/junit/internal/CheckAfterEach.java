package dev.lintrace.junit.internal;

import dev.lintrace.junit.Linearizable;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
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
            classPath(context.getRequiredTestClass()));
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

  /** Where the checker finds the traced classes to replay, and the user's own models. */
  private static List<String> classPath(Class<?> testClass) throws URISyntaxException {
    List<String> entries = new ArrayList<>();
    for (ClassLoader loader = testClass.getClassLoader();
        loader != null;
        loader = loader.getParent()) {
      if (loader instanceof URLClassLoader known) {
        for (URL url : known.getURLs()) {
          if (url.getProtocol().equals("file")) {
            entries.add(Path.of(url.toURI()).toString());
          }
        }
      }
    }
    for (String property : List.of("java.class.path", "jdk.module.path")) {
      entries.addAll(List.of(System.getProperty(property, "").split(File.pathSeparator, -1)));
    }
    entries.removeIf(String::isEmpty);
    return entries;
  }
}
