package dev.lintrace.recorder.write;

/** A daemon of the recorder's own, whose calls the agent must not record. */
public final class RecorderThread extends Thread {
  RecorderThread(String name, Runnable task) {
    super(null, task, name, 0, false);
    setDaemon(true);
    setContextClassLoader(RecorderThread.class.getClassLoader());
  }
}
