package dev.lintrace.junit.internal;

import dev.lintrace.scheduler.launch.JavaCommand;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The second JVM, in which tests are checked. There the agent records nothing of the checker, a
 * replay can reach into the JDK, and the tests' heap is left alone. It ends when this one does.
 */
final class CheckerProcess {
  private static final List<String> OPENED =
      List.of(
          "lang",
          "math",
          "time",
          "util",
          "util.concurrent",
          "util.concurrent.atomic",
          "util.concurrent.locks");

  private static @Nullable Process process;

  private CheckerProcess() {}

  /** Why the test fails; empty if it does not. */
  static synchronized String check(AgentTestHook agent, TestCheckRequest request)
      throws IOException, URISyntaxException {
    if (process == null) {
      process = start(agent.folder());
    }
    Process checker = process;
    try {
      return exchange(checker, agent, request);
    } catch (IOException | IllegalStateException e) {
      checker.destroyForcibly();
      process = null;
      return e instanceof IOException
          ? "unknown: the checker's JVM ended early; see standard error"
          : "unknown: the recording has stopped: " + e.getMessage();
    }
  }

  private static String exchange(Process checker, AgentTestHook agent, TestCheckRequest request)
      throws IOException {
    DataOutputStream out = new DataOutputStream(checker.getOutputStream());
    DataInputStream in = new DataInputStream(checker.getInputStream());
    request.write(out);
    out.flush();
    for (int answer = in.read(); answer != TestCheckRequest.DONE; answer = in.read()) {
      if (answer != TestCheckRequest.FLUSH) {
        throw new IOException("no answer");
      }
      out.writeLong(agent.flush());
      out.flush();
    }
    return TestCheckRequest.readText(in);
  }

  private static Process start(String trace) throws IOException, URISyntaxException {
    Path jar =
        Path.of(TestCheckRequest.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> arguments = new ArrayList<>();
    OPENED.forEach(name -> arguments.add("--add-opens=java.base/java." + name + "=ALL-UNNAMED"));
    arguments.addAll(List.of("-cp", jar.toString(), CheckerMain.class.getName(), trace));
    return JavaCommand.with(arguments).start();
  }
}
