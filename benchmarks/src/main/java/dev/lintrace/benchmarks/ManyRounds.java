package dev.lintrace.benchmarks;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.memorymodel.MemoryModels;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.write.EpochWriter;
import dev.lintrace.recorder.write.EventWriter;
import dev.lintrace.recorder.write.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Times the check for sequential consistency on made-up traces of store buffering, at a tenth of
 * the rounds and at all of them. Argument: the number of rounds.
 */
public final class ManyRounds {
  /** In one round of so many, both threads see zero. */
  private static final int RARITY = 100;

  private static final int TIMESTAMPS_PER_ROUND = 7;

  private enum Setting {
    FRESH("a fresh object each round"),
    REUSED("one object, reset between rounds"),
    RESTLESS("fresh objects, racing last writes, a shared constant, no pause");

    final String label;

    Setting(String label) {
      this.label = label;
    }
  }

  private final Setting setting;
  private final Recording recording;
  private final EventWriter[] threads;
  private final EpochWriter[] epochs;
  private final int[] flags;
  private final int turn;
  private final int constant;
  private final int type;
  private final int method;
  private final int place;
  private long callTimestamp;

  private ManyRounds(Setting setting, Path out) {
    this.setting = setting;
    recording = Recording.start(out, Recording.NO_LIMIT);
    threads = new EventWriter[] {recording.newWriter("first"), recording.newWriter("second")};
    epochs = new EpochWriter[] {threads[0].newEpochWriter(), threads[1].newEpochWriter()};
    flags = new int[] {field("x"), field("y")};
    turn = field("turn");
    constant = field("limit");
    type = recording.defineClass("Flags", List.of());
    method = recording.defineMethod("Flags", "raise", "()V");
    place = recording.definePlace(0, recording.defineSite("Flags", "raise", "Flags.java", 7), "");
  }

  public static void main(String[] args) throws IOException, BadInputException {
    int rounds = args.length == 0 ? 1_000_000 : Integer.parseInt(args[0]);
    for (Setting setting : Setting.values()) {
      // The better of two, as the first pays for the JIT.
      double many = Math.min(time(setting, rounds), time(setting, rounds));
      double few = Math.min(time(setting, rounds / 10), time(setting, rounds / 10));
      System.out.printf(
          Locale.ROOT, "| %s | %.2f s | %.1f s | %.1f |%n", setting.label, few, many, many / few);
    }
  }

  private static double time(Setting setting, int rounds) throws IOException, BadInputException {
    try (ScratchFolder scratch = new ScratchFolder()) {
      new ManyRounds(setting, scratch.path()).run(rounds);
      var options = CheckOptions.DEFAULTS.withProperty(MemoryModels.SC);
      System.gc();
      long began = Scaling.cpuNanos();
      InputResult result = new Checker(options).check(List.of(scratch.path())).inputs().get(0);
      double seconds = (Scaling.cpuNanos() - began) / 1e9;
      long found = result.findings().stream().mapToLong(Finding::occurrences).sum();
      if (found != rounds / RARITY || !result.unknownReasons().isEmpty()) {
        throw new IllegalStateException("not exactly the planted rounds: " + result);
      }
      return seconds;
    }
  }

  private void run(int rounds) {
    for (int round = 1; round <= rounds; round++) {
      long object = setting == Setting.REUSED ? 1 : round;
      if (object == round) {
        threads[0].object(object, type);
        callTimestamp = 0;
      }
      long start = (long) round * TIMESTAMPS_PER_ROUND;
      // A restless second thread is still at work when the first begins its next call.
      long lastEnd = setting == Setting.RESTLESS ? start + TIMESTAMPS_PER_ROUND + 3 : start + 6;
      prepare(object, object == round, start, start + 1);
      raise(0, object, start + 2, start + 5, 0);
      raise(1, object, start + 4, lastEnd, round % RARITY == 0 ? 0 : 1);
      callTimestamp += 4;
    }
    recording.stop();
  }

  private void prepare(long object, boolean fresh, long begin, long end) {
    epochs[0].begin(begin);
    if (fresh) {
      step(0, StepCode.FRESH, object, SlotCodes.WHOLE, 0);
    } else {
      step(0, StepCode.WRITE, object, flags[0], 0);
      step(0, StepCode.WRITE, object, flags[1], 0);
    }
    epochs[0].end(end, 0);
  }

  private void raise(int thread, long object, long begin, long end, int seen) {
    threads[thread].beginCall(object, callTimestamp + thread, method, Recording.NO_SITE);
    threads[thread].commit();
    epochs[thread].begin(begin);
    step(thread, StepCode.WRITE, object, flags[thread], 1);
    if (setting == Setting.RESTLESS) {
      step(thread, StepCode.READ, 0, constant, 42);
      step(thread, StepCode.WRITE, object, turn, thread);
    }
    step(thread, StepCode.READ, object, flags[1 - thread], seen);
    epochs[thread].end(end, 0);
    threads[thread].beginReturn(object, callTimestamp + 2 + thread);
    threads[thread].commit();
  }

  private void step(int thread, StepCode step, long owner, int slot, int value) {
    epochs[thread].step(step, ModeCode.OPAQUE, owner, slot, place, TypeCode.INT, value, 0);
  }

  private int field(String name) {
    return SlotCodes.ofField(recording.defineField("Flags", name));
  }
}
