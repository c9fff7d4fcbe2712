package java.lintrace;

import org.jspecify.annotations.Nullable;

/** The agent's entry points for a test framework. It is reached by reflection, so names matter. */
public abstract class TestHook {
  private static volatile @Nullable TestHook agent;

  public static void install(TestHook hook) {
    agent = hook;
  }

  /** Null if the agent could not start its recording. */
  public static @Nullable TestHook installed() {
    return agent;
  }

  /**
   * This thread begins to run a test, or a group of tests such as a class.
   *
   * @param key tells it from all others that are running
   * @param parent the key of its group; any other text if it has none
   */
  public abstract void started(String key, String parent, String name, boolean isGroup);

  /** The test has finished, or was skipped without having started. */
  public abstract void finished(String key);

  /** A running test's number in the trace; 0 if the key is unknown. */
  public abstract int numberOf(String key);

  /** The absolute path of this JVM's trace. */
  public abstract String folder();

  /**
   * Waits until all events so far are in the trace's queue, and says how many chunks that has.
   *
   * @throws IllegalStateException with the reason, if the recording has stopped
   */
  public abstract long flush();
}
