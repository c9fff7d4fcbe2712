package dev.lintrace.checker.trace.recorded;

import dev.lintrace.recorder.format.SlowPath;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The accesses that the epochs of one trace leave out, and the calls that the recorder slowed. */
final class EpochGaps implements Serializable {
  private static final long serialVersionUID = 1;

  private long slowedCalls;
  private int slowPaths;
  private long unseenCalls;
  private long hiddenFrom = Long.MAX_VALUE;
  private int hidingThread;

  void slowed(int marks, boolean newCall) {
    slowPaths |= marks;
    slowedCalls += newCall ? 1 : 0;
  }

  void unseenCall() {
    unseenCalls++;
  }

  void neverEnded(int thread, long begin) {
    if (begin < hiddenFrom) {
      hiddenFrom = begin;
      hidingThread = thread;
    }
  }

  /** Why writes before a timestamp may be missing; null if every epoch begun by then has ended. */
  @Nullable String unknownReasonUntil(long timestamp, TraceNames names) {
    return timestamp < hiddenFrom
        ? null
        : unfinished(names) + "; let it finish before the program ends, and record again";
  }

  List<String> warnings(TraceNames names) {
    List<String> warnings = new ArrayList<>();
    if (hiddenFrom != Long.MAX_VALUE) {
      warnings.add(unfinished(names));
    }
    if (slowedCalls > 0) {
      List<String> causes =
          Arrays.stream(SlowPath.values())
              .filter(path -> (slowPaths & path.bit()) != 0)
              .map(EpochGaps::cause)
              .toList();
      warnings.add(
          "%s took a slow path in the recorder (%s), which can hide a reordering"
              .formatted(calls(slowedCalls), String.join(", ", causes)));
    }
    if (unseenCalls > 0) {
      warnings.add(
          "%s into unwoven code, such as a collection or a bulk copy, made unrecorded accesses"
              .formatted(calls(unseenCalls)));
    }
    return warnings;
  }

  private String unfinished(TraceNames names) {
    return "the last accesses of \"%s\" are missing: the recording ended while it was among them"
        .formatted(names.thread(hidingThread));
  }

  private static String cause(SlowPath path) {
    return switch (path) {
      case FULL_BUFFER -> "a full buffer";
      case LINKING -> "a first use";
      case NESTED_CALL -> "a nested call";
      case NOISE -> "noise";
    };
  }

  private static String calls(long count) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "call" : "calls");
  }
}
