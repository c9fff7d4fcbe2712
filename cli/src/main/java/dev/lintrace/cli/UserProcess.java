package dev.lintrace.cli;

import dev.lintrace.checker.trace.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's program, as a child process that does not outlive this one. */
final class UserProcess {
  /** For a JVM to run its shutdown hooks, among them the one that ends the trace. */
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(5);

  /** A process that the program left running can hold its output open for good. */
  private static final Duration TIME_TO_DRAIN = Duration.ofSeconds(2);

  private final ProcessBuilder builder;
  private final Terminal terminal;
  private @Nullable Process process;
  private boolean stopping;

  /** The program shares our streams, but where diverted its output goes to standard error. */
  UserProcess(ProcessBuilder builder, boolean divertOutput, Terminal terminal) {
    this.builder = builder.inheritIO();
    this.terminal = terminal;
    if (divertOutput) {
      builder.redirectOutput(Redirect.PIPE);
    }
  }

  /** Runs the program to its end, and returns its exit status. */
  int run() throws BadInputException, InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "lintrace-stop"));
    Process child = start();
    Thread diverter = new Thread(() -> divert(child.getInputStream()), "lintrace-divert");
    diverter.setDaemon(true);
    diverter.start();
    int status = child.waitFor();
    diverter.join(TIME_TO_DRAIN.toMillis());
    holdIfStopping();
    return status;
  }

  private synchronized Process start() throws BadInputException, InterruptedException {
    holdIfStopping();
    try {
      process = builder.start();
      return process;
    } catch (IOException e) {
      throw IoErrors.cannot("start", builder.command().get(0), e);
    }
  }

  /** After a signal the JVM is about to halt: begin nothing that would be cut off midway. */
  private synchronized void holdIfStopping() throws InterruptedException {
    while (stopping) {
      wait();
    }
  }

  private void divert(InputStream output) {
    try (output) {
      output.transferTo(terminal.err());
    } catch (IOException e) {
      terminal.tell("some of the program's output was lost: " + e.getMessage());
    }
  }

  private synchronized void stop() {
    stopping = true;
    if (process == null || !process.isAlive()) {
      return;
    }
    List<ProcessHandle> processTree =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    processTree.forEach(ProcessHandle::destroy);
    awaitEnd(processTree);
    processTree.forEach(ProcessHandle::destroyForcibly);
    awaitEnd(List.of(process.toHandle()));
    terminal.tell("stopped the program; what it recorded is kept, and was not checked");
  }

  private static void awaitEnd(List<ProcessHandle> processes) {
    CompletableFuture.allOf(
            processes.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, TIME_TO_STOP.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
