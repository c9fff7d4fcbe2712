package dev.lintrace.agent.values;

import dev.lintrace.recorder.write.EventWriter;

/** A value that can be written without running any code of the program. */
interface Resolved {
  void writeTo(EventWriter writer);
}
