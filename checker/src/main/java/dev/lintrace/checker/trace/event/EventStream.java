package dev.lintrace.checker.trace.event;

import java.io.Serializable;

/** The events of one JVM's trace, or of one file. They can be replayed any number of times. */
public interface EventStream extends Serializable {
  /** Streams them in bounded memory. */
  void replay(EventSink sink);

  /** Complete once a replay has ended. */
  EventNames names();
}
