package dev.lintrace.checker.trace.event;

import java.io.Serializable;

/**
 * The events of one JVM's trace, one file or one explored execution, in one global order. They can
 * be replayed any number of times. A stream that reads a file is serialized as {@link
 * StoredEvents}.
 */
public interface EventStream extends Serializable {
  /** Streams them in bounded memory. */
  void replay(EventSink sink);

  /** Complete once a replay has ended. */
  EventNames names();
}
