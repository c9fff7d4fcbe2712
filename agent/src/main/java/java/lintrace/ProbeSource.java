package java.lintrace;

/** The agent's entry points for a method whose memory accesses are woven. */
public abstract class ProbeSource {
  // Set once, before any class is woven.
  @SuppressWarnings("NullAway.Init")
  private static ProbeSource agent;

  public static void install(ProbeSource source) {
    agent = source;
  }

  /** A method of the program has been entered. */
  public static Probe enter() {
    return agent.onEnter();
  }

  /** A method of the JDK has been entered, with this name and descriptor; a lambda has none. */
  public static Probe enterJdk(String signature) {
    return agent.onEnterJdk(signature);
  }

  /**
   * A method of an unwatched class has been entered, in which only writes to watched fields are
   * woven. It may run for as long as the program does, so each write gets an epoch of its own.
   */
  public static Probe enterUnwatched() {
    return agent.onEnterUnwatched();
  }

  protected Probe onEnterUnwatched() {
    return Probe.IDLE;
  }

  protected abstract Probe onEnter();

  protected abstract Probe onEnterJdk(String signature);
}
