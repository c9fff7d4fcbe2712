package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.IncompleteReason;
import java.util.ArrayList;
import java.util.List;

/** The unknown reasons and warnings of one execution, each once. */
final class ExecutionCaveats {
  private final List<IncompleteReason> unknownReasons = new ArrayList<>(0);
  private final List<String> warnings = new ArrayList<>(0);

  void addUnknownReason(String reason, ThreadContext by, int site) {
    IncompleteReason added = new IncompleteReason(reason, by.placeInProgram(site));
    for (IncompleteReason known : unknownReasons) {
      if (known.reason().equals(reason)) {
        return;
      }
    }
    unknownReasons.add(added);
  }

  void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  List<IncompleteReason> unknownReasons() {
    return List.copyOf(unknownReasons);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
