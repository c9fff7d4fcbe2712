package dev.lintrace.agent.calls;

/** What recording needs of the weaver. */
public interface WovenClasses {
  /**
   * Whether the class is to be traced and every method that its instances have is woven, which this
   * call sees to. A history with calls missing would be worse than none.
   */
  boolean prepare(Class<?> type);

  /** Whether the class's own memory accesses are woven. */
  boolean probes(Class<?> type);
}
