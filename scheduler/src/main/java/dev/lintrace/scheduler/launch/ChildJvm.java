package dev.lintrace.scheduler.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task in a JVM of its own, where stuck threads, {@code System.exit} and woven JDK classes
 * harm nobody. The child ends when it has answered, at the time limit, or with this JVM.
 */
public final class ChildJvm {
  /** The child gave no answer. The message says why, in one line. */
  public static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    Failure(String message) {
      super(message);
    }
  }

  /**
   * C2 would replace some woven methods, such as {@code Arrays.copyOf}, with its own code.
   * Reflection stays native, or it would run woven collections on its way to the explored method.
   */
  private static final List<String> FLAGS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-Dsun.reflect.inflationThreshold=2147483647",
          "-Djdk.reflect.useNativeAccessorOnly=true",
          "-XX:+UseSerialGC",
          "-XX:MaxRAMPercentage=50",
          "-XX:-UsePerfData");

  private static final int FIRST_TO_WARN_OF_UNSAFE = 24;
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private ChildJvm() {}

  /** The task's answer; at the time limit, its last provisional one. */
  public static byte[] run(Class<? extends ChildTask> task, byte[] request, Duration limit)
      throws Failure {
    Path agent = null;
    Process child = null;
    try {
      agent = writeAgent();
      child = JavaCommand.with(arguments(task, agent)).start();
      MessagePump pump = new MessagePump(child, request);
      pump.start();
      pump.join(limit.compareTo(LONGEST) > 0 ? 0 : Math.max(1, limit.toMillis()));
      return pump.answer();
    } catch (IOException | URISyntaxException e) {
      throw new Failure("the explorer's JVM could not start: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("the exploration was interrupted");
    } finally {
      if (child != null) {
        child.toHandle().destroyForcibly();
      }
      if (agent != null) {
        agent.toFile().delete();
      }
    }
  }

  /** A jar of just a manifest. Its name is not random, since a secure generator starts slowly. */
  private static Path writeAgent() throws IOException {
    String unique = Long.toHexString(System.nanoTime() * 31 + ProcessHandle.current().pid());
    Path jar =
        Path.of(System.getProperty("java.io.tmpdir"), "lintrace-".concat(unique).concat(".jar"));
    String manifest =
        String.join(
            "", "Premain-Class: ", ChildMain.class.getName(), "\nCan-Redefine-Classes: true\n");
    try (ZipOutputStream out =
        new ZipOutputStream(Files.newOutputStream(jar, StandardOpenOption.CREATE_NEW))) {
      ZipEntry entry = new ZipEntry(JarFile.MANIFEST_NAME);
      // Or the time zones would be loaded.
      entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
      out.putNextEntry(entry);
      out.write(manifest.getBytes(UTF_8));
    }
    return jar;
  }

  private static List<String> arguments(Class<? extends ChildTask> task, Path agent)
      throws URISyntaxException {
    List<String> arguments = new ArrayList<>(FLAGS);
    if (Runtime.version().feature() >= FIRST_TO_WARN_OF_UNSAFE) {
      arguments.add("--sun-misc-unsafe-memory-access=allow");
    }
    arguments.add("-javaagent:".concat(agent.toString()));
    arguments.addAll(List.of("-cp", classPath(task), ChildMain.class.getName()));
    arguments.addAll(List.of(task.getName(), agent.toString()));
    return arguments;
  }

  /** The one jar that holds everything, as released; in a build, this JVM's class path. */
  private static String classPath(Class<?> task) throws URISyntaxException {
    Path own = origin(ChildJvm.class);
    return Files.isRegularFile(own) && own.equals(origin(task))
        ? own.toString()
        : System.getProperty("java.class.path");
  }

  private static Path origin(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Talks to the child on a thread of its own, since a pipe has no timeout. */
  private static final class MessagePump extends Thread {
    private final Process child;
    private final byte[] request;
    private volatile @Nullable ChildMessage last;
    private volatile @Nullable IOException broken;

    MessagePump(Process child, byte[] request) {
      super("lintrace-explorer");
      this.child = child;
      this.request = request;
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        new ChildMessage(ChildMessage.REQUEST, request).write(child.getOutputStream());
        ChildMessage message;
        do {
          message = ChildMessage.read(child.getInputStream());
          last = message;
        } while (message.kind() == ChildMessage.PROVISIONAL);
      } catch (IOException e) {
        broken = e;
      }
    }

    byte[] answer() throws Failure, InterruptedException {
      IOException failure = broken;
      ChildMessage message = last;
      if (failure != null) {
        throw new Failure("the explorer's JVM " + describeFailure(failure));
      } else if (message == null) {
        throw new Failure("the time limit was reached");
      } else if (message.kind() == ChildMessage.FAILURE) {
        throw new Failure("the explorer failed: " + new String(message.body(), UTF_8));
      }
      return message.body();
    }

    private String describeFailure(IOException failure) throws InterruptedException {
      boolean hasEnded = child.waitFor(failure instanceof EOFException ? 5 : 1, TimeUnit.SECONDS);
      return hasEnded
          ? "ended early, with exit code " + child.exitValue()
          : String.valueOf(failure.getMessage());
    }
  }
}
