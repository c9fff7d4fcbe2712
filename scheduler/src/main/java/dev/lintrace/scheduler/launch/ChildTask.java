package dev.lintrace.scheduler.launch;

/** Work for a child JVM. The class must be public, with a constructor that takes nothing. */
public interface ChildTask {
  byte[] run(byte[] request, ChildContext child) throws Exception;
}
