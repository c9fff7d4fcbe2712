package dev.lintrace.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * Times the whole check of a serializable STD file, beside RAPID's AeroDrome on the same file. The
 * one argument is RAPID's class path; without it, Lintrace runs alone.
 */
public final class LongStdFile {
  /** With the begins and ends of their calls, five million events. */
  private static final long ACCESSES = 3_571_440;

  /** AeroDrome visits every lock at the end of each call, so many would be unfair to it. */
  private static final int OBJECTS = 16;

  private static final Duration LIMIT = Duration.ofMinutes(3);

  private LongStdFile() {}

  public static void main(String[] args) throws Exception {
    try (ScratchFolder folder = new ScratchFolder()) {
      Path file = folder.path().resolve("accesses.std");
      ManyAccesses.onFewObjects(ACCESSES, OBJECTS).save(file);
      TimedProcess ours =
          TimedProcess.run(TimedProcess.lintrace("check", file.toString()), LIMIT)
              .expect(0, "714,288 calls serializable");
      System.out.println("| checker | time | memory | ratio of times |\n|---|---|---|---|");
      if (args.length == 0) {
        print("Lintrace", ours, "");
        return;
      }
      TimedProcess peer = aeroDrome(args[0], file);
      print("Lintrace", ours, String.format(Locale.ROOT, "%.2f", ours.seconds() / peer.seconds()));
      print("AeroDrome", peer, "1");
    }
  }

  private static TimedProcess aeroDrome(String classPath, Path file)
      throws IOException, InterruptedException {
    List<String> command =
        TimedProcess.java("-cp", classPath, "Aerodrome", "-p", file.toString(), "-f", "std");
    return TimedProcess.run(command, LIMIT).expect(0, "No atomicity violation detected");
  }

  private static void print(String checker, TimedProcess run, String ratio) {
    String memory =
        run.peakBytes().isEmpty() ? "" : run.peakBytes().getAsLong() / 1_000_000 + " MB";
    System.out.printf(
        Locale.ROOT, "| %s | %.2f s | %s | %s |%n", checker, run.seconds(), memory, ratio);
  }
}
