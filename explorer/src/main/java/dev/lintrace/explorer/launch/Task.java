package dev.lintrace.explorer.launch;

/** Work for a child JVM. The class must be public, with a constructor that takes nothing. */
public interface Task {
  byte[] run(byte[] request, Child child) throws Exception;
}
