package dev.lintrace.recorder.write;

/** A daemon of the recorder's own, whose calls the agent must not record. */
public final class RecorderThread extends Thread {
  RecorderThread(String name, Runnable task) {
    super(rootGroup(), task, name, 0, false);
    setDaemon(true);
    setContextClassLoader(RecorderThread.class.getClassLoader());
  }

  /** Does nothing: some programs interrupt every thread, and that would close the queue's file. */
  @Override
  public void interrupt() {}

  /** Outside the program's group, so that its {@code Thread.activeCount()} stays as it was. */
  private static ThreadGroup rootGroup() {
    ThreadGroup group = currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }
}
