package dev.lintrace.agent.calls.values;

import dev.lintrace.recorder.write.EventWriter;

/** A value that can be written without running any code of the program. */
interface ResolvedValue {
  void writeTo(EventWriter writer);
}
