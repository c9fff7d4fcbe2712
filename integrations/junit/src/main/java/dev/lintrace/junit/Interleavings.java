package dev.lintrace.junit;

import dev.lintrace.junit.internal.ExplorationOptions;
import dev.lintrace.junit.internal.SerializedMethodReferences;
import java.io.Serializable;
import java.time.Duration;

/**
 * Runs a small client of a class through every sequentially consistent interleaving, as {@code
 * lintrace explore} does. It needs no agent: the class runs in a second JVM, on the test's class
 * path.
 *
 * <pre>{@code
 * Interleavings.of(Tree.class)
 *     .setup("add(2); add(1)")
 *     .client("add(3) || remove(1)")
 *     .invariant("balanced", Tree::isBalanced)
 *     .explore();
 * }</pre>
 *
 * <p>It is immutable: each option gives a new one, and only {@link #explore} runs anything.
 *
 * @param <T> the class to explore
 */
public final class Interleavings<T> {
  private final ExplorationOptions options;

  private Interleavings(ExplorationOptions options) {
    this.options = options;
  }

  /**
   * What must hold whenever no call is running. It must not change the object. It is sent to the
   * second JVM, so whatever it captures must be serializable.
   */
  @FunctionalInterface
  public interface Invariant<T> extends Serializable {
    /** To throw is to answer false, and the report quotes the exception. */
    boolean holds(T object) throws Exception;
  }

  /** Each execution gets a fresh object of this class. */
  public static <T> Interleavings<T> of(Class<T> type) {
    return new Interleavings<>(new ExplorationOptions(type));
  }

  /**
   * Adds a client, such as {@code "add(1); remove(1) || add(1)"}. Arguments are JSON literals. With
   * none, clients are generated, smallest first.
   */
  public Interleavings<T> client(String threads) {
    return new Interleavings<>(options.plus(ExplorationOptions.Option.CLIENT, threads));
  }

  /** Adds a setup: calls that run first, on one thread. Each client runs after each setup. */
  public Interleavings<T> setup(String calls) {
    return new Interleavings<>(options.plus(ExplorationOptions.Option.SETUP, calls));
  }

  /** Checks the class against this model, in place of the one that its interfaces suggest. */
  public Interleavings<T> model(String name) {
    return new Interleavings<>(options.plus(ExplorationOptions.Option.MODEL, name));
  }

  /**
   * Adds an invariant, which reports call by this name.
   *
   * @throws IllegalArgumentException if it captures what cannot be serialized
   */
  public Interleavings<T> invariant(String name, Invariant<? super T> invariant) {
    if (!SerializedMethodReferences.survives(invariant, options.type())) {
      throw new IllegalArgumentException(
          "the invariant \""
              + name
              + "\" refers to a method that this test also uses for another class, and serialization"
              + " cannot tell the two apart; write it as a lambda");
    }
    return new Interleavings<>(options.checking(name, invariant::holds));
  }

  /** Adds a role: in a generated client, only one thread calls these methods. */
  public Interleavings<T> oneThread(String... methods) {
    return new Interleavings<>(
        options.plus(ExplorationOptions.Option.ONE_THREAD, String.join(",", methods)));
  }

  /** Bounds the number of executions. There is no bound at first. */
  public Interleavings<T> maxExecutions(long most) {
    return new Interleavings<>(options.within(most));
  }

  /** Bounds the time, which is 60 seconds at first. */
  public Interleavings<T> timeout(Duration most) {
    return new Interleavings<>(options.within(most));
  }

  /** Runs only this execution, which a report gave, whatever clients and setups were added. */
  public Interleavings<T> replay(String schedule) {
    return new Interleavings<>(options.plus(ExplorationOptions.Option.REPLAY, schedule));
  }

  /**
   * Returns only if the search ran to its end, and every execution holds.
   *
   * @throws AssertionError with the report, if the verdict is {@code violation} or {@code unknown}
   * @throws IllegalArgumentException if an option does not suit the class
   */
  public void explore() {
    options.explore(
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass());
  }
}
