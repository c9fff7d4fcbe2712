package dev.lintrace.scheduler.schedule;

import java.util.List;

/** The frames of a controlled thread. One without a class stands for the client's own call. */
public final class StackFrames {
  private StackFrames() {}

  /** The first frame in the program's own code; if there is none, the first of all. */
  public static StackTraceElement firstInProgram(List<StackTraceElement> stack) {
    for (StackTraceElement frame : stack) {
      if (!frame.getClassName().startsWith("java.") && !frame.getClassName().isEmpty()) {
        return frame;
      }
    }
    return stack.get(0);
  }

  /** Such as {@code Ring.java:14}. */
  public static String describe(StackTraceElement frame) {
    String file = frame.getFileName();
    String place = file == null ? frame.getClassName() + "." + frame.getMethodName() : file;
    return frame.getLineNumber() > 0 ? place + ":" + frame.getLineNumber() : place;
  }
}
