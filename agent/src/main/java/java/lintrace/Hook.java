package java.lintrace;

import org.jspecify.annotations.Nullable;

/** The agent's entry points for woven code. Methods and sites are numbered by the weaver. */
public abstract class Hook {
  // Set once, before any class is woven.
  @SuppressWarnings("NullAway.Init")
  private static Hook agent;

  private static volatile boolean threadDiedOfMemory;

  /** The exception is ending the current thread. The heap may be full. */
  public static void uncaught(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      threadDiedOfMemory = true;
    }
  }

  /** Whether an {@code OutOfMemoryError} has ended any thread. */
  public static boolean threadDiedOfMemory() {
    return threadDiedOfMemory;
  }

  public static void install(Hook hook) {
    agent = hook;
  }

  /** The next instruction calls a method of the receiver. */
  public static void calling(@Nullable Object receiver, int site) {
    agent.onCalling(receiver, site);
  }

  /** A method has been entered. */
  public static Call enter(Object receiver, int method) {
    return agent.onEnter(receiver, method);
  }

  /** The next instruction calls a constructor. */
  public static void callingConstructor(int site) {
    agent.onCallingConstructor(site);
  }

  /** A constructor has been entered. The answer is for {@link #exitConstructor}. */
  public static int enterConstructor(int constructor) {
    return agent.onEnterConstructor(constructor);
  }

  /** A superclass's constructor has returned, so the object can be used from here on. */
  public static void initialized(Object object) {
    agent.onInitialized(object);
  }

  /** A constructor is about to return. */
  public static Call exitConstructor(Object object, int constructor, int site) {
    return agent.onExitConstructor(object, constructor, site);
  }

  protected abstract void onCalling(@Nullable Object receiver, int site);

  protected abstract Call onEnter(Object receiver, int method);

  protected abstract void onCallingConstructor(int site);

  protected abstract int onEnterConstructor(int constructor);

  protected abstract void onInitialized(Object object);

  protected abstract Call onExitConstructor(Object object, int constructor, int site);
}
