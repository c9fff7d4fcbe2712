package dev.lintrace.agent.boot;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/** The entry point, which hands over to the agent behind its own class loader. */
public final class Premain {
  private Premain() {}

  /** Never throws, since the JVM would answer with a crash report. */
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    try {
      new IsolatedLoader(Premain.class.getProtectionDomain())
          .loadClass("dev.lintrace.agent.AgentMain")
          .getMethod("start", String.class, Instrumentation.class)
          .invoke(null, options == null ? "" : options, instrumentation);
    } catch (IOException
        | URISyntaxException
        | ReflectiveOperationException
        | RuntimeException
        | LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      System.err.println("lintrace: nothing is recorded, as the agent could not start: " + cause);
    }
  }
}
