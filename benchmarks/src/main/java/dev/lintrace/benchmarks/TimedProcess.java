package dev.lintrace.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/**
 * One whole process, timed from outside.
 *
 * @param status {@link #STOPPED} if it ran out of time
 * @param output standard output and error together
 * @param peakBytes the most resident memory, up to the last look, which is at most some
 *     milliseconds before the end; absent without Linux's {@code /proc}
 */
record TimedProcess(
    List<String> command, int status, double seconds, String output, OptionalLong peakBytes) {
  static final int STOPPED = -1;

  private static final int MILLIS_BETWEEN_LOOKS = 10;
  private static final String PEAK = "VmHWM:";

  /** The command that starts this JVM's {@code java} with these arguments. */
  static List<String> java(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(arguments));
    return command;
  }

  static List<String> lintrace(String... arguments) {
    List<String> command = java("-jar", "cli/target/lintrace.jar");
    command.addAll(List.of(arguments));
    return command;
  }

  static TimedProcess run(List<String> command, Duration limit)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("lintrace-benchmark", ".log");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
      long began = System.nanoTime();
      Process process = builder.start();
      boolean ended = false;
      long peak = 0;
      while (!ended && System.nanoTime() - began < limit.toNanos()) {
        peak = Math.max(peak, peakBytes(process));
        ended = process.waitFor(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
      }
      double seconds = (System.nanoTime() - began) / 1e9;
      if (!ended) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
      }
      return new TimedProcess(
          command,
          ended ? process.exitValue() : STOPPED,
          seconds,
          Files.readString(log),
          peak > 0 ? OptionalLong.of(peak) : OptionalLong.empty());
    } finally {
      Files.delete(log);
    }
  }

  /** The kernel's own high-water mark; 0 where there is none, as once the process has ended. */
  private static long peakBytes(Process process) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc", process.pid() + "", "status"))) {
        if (line.startsWith(PEAK)) {
          return 1024 * Long.parseLong(line.substring(PEAK.length()).replace("kB", "").strip());
        }
      }
      return 0;
    } catch (IOException e) {
      return 0;
    }
  }

  /** A figure counts only if the run gave the answer that is known to be right. */
  TimedProcess expect(int wanted, String words) throws IOException {
    if (status != wanted || !output.contains(words)) {
      throw new IOException("%s ended with %d: %s".formatted(command, status, output));
    }
    return this;
  }
}
