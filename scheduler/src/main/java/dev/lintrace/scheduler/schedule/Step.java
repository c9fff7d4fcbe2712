package dev.lintrace.scheduler.schedule;

import java.io.Serializable;
import java.util.List;

/**
 * One step of an execution: the start or the end of a call, or an access to a shared object.
 *
 * @param object a positive number for the accessed object; 0 for the start or the end of a call
 * @param slot the field or the index; negative for a lock, or for the object as a whole
 * @param name of the method or the location, such as {@code Ring.poll} or {@code Ring.head}
 * @param stack the program's frames, innermost first
 */
public record Step(
    int thread, Kind kind, long object, int slot, String name, List<StackTraceElement> stack)
    implements Serializable {
  /** What the thread did. */
  public enum Kind {
    CALL,
    /** Also the end of a call that throws. */
    RETURN,
    READ,
    WRITE,
    ACQUIRE,
    RELEASE
  }
}
