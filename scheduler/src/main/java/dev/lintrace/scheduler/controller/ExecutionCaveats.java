package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.IncompleteReason;
import java.util.ArrayList;
import java.util.List;

/** The doubts and warnings of one execution, each once. */
final class ExecutionCaveats {
  private final List<IncompleteReason> doubts = new ArrayList<>(0);
  private final List<String> warnings = new ArrayList<>(0);

  void doubt(String reason, ThreadContext by, int site) {
    IncompleteReason doubt = new IncompleteReason(reason, by.placeInProgram(site));
    for (IncompleteReason known : doubts) {
      if (known.reason().equals(reason)) {
        return;
      }
    }
    doubts.add(doubt);
  }

  void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  List<IncompleteReason> doubts() {
    return List.copyOf(doubts);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
