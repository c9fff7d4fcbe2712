package dev.lintrace.checker.trace.event;

/**
 * Takes events in an order that keeps each thread's own, and that of conflicting events. Threads
 * are numbered densely from 0; {@link EventNames} gives names for the other numbers.
 */
public interface EventSink {
  /**
   * A traced call begins. Those that a thread makes within it nest, and the outermost is the
   * transaction.
   *
   * @param object the receiver's number in the trace; 0 in a file
   * @param timestamp the call's start in that object's history
   */
  default void begin(int thread, long object, long timestamp, int method, int place) {}

  /** The thread's innermost open call ends. One that never returned has no end. */
  default void end(int thread) {}

  /**
   * Any other event. A location is an owner and a slot: an object and a field, an array and an
   * index, or a lock or an unwoven object and a slot that stands for the whole.
   *
   * @param place numbers the event's site, together with the stack that led there
   */
  void access(int thread, EventKind kind, AccessMode mode, long owner, int slot, int place);
}
