package dev.lintrace.e2e.harness;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A running process. Closing it ends it, and all that it started. */
public final class ChildProcess implements AutoCloseable {
  /** Only a hang comes near this. */
  private static final Duration TIMEOUT = Duration.ofMinutes(4);

  private final List<String> command;
  private final Path out;
  private final Path err;
  private final Process process;

  ChildProcess(ProcessBuilder builder) throws IOException {
    command = builder.command();
    out = Files.createTempFile("lintrace-test", ".out");
    err = Files.createTempFile("lintrace-test", ".err");
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  /** Waits until the process has written this text to standard output. */
  public void awaitOutput(String text) throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (!read(out).contains(text)) {
      if (process.waitFor(20, TimeUnit.MILLISECONDS)
          || System.nanoTime() - start > TIMEOUT.toNanos()) {
        throw new AssertionError(command + " never wrote '" + text + "'\n" + read(err));
      }
    }
  }

  public ProcessResult awaitExit() throws IOException, InterruptedException {
    if (!process.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
      throw new AssertionError(command + " hangs\n" + read(out) + read(err));
    }
    return new ProcessResult(command, process.exitValue(), read(out), read(err));
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  @Override
  public void close() throws IOException {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    Files.delete(out);
    Files.delete(err);
  }
}
