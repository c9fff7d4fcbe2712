package dev.lintrace.explorer.machine;

import dev.lintrace.explorer.schedule.Doubt;
import java.util.ArrayList;
import java.util.List;

/** The doubts and warnings of one execution, each once. */
final class Notes {
  private final List<Doubt> doubts = new ArrayList<>(0);
  private final List<String> warnings = new ArrayList<>(0);

  void doubt(String reason, Strand by, int site) {
    Doubt doubt = new Doubt(reason, by.placeInProgram(site));
    for (Doubt known : doubts) {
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

  List<Doubt> doubts() {
    return List.copyOf(doubts);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
