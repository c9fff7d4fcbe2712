package dev.lintrace.scheduler.boot;

import org.jspecify.annotations.Nullable;

/**
 * Receives the events of one run of a woven method. This class ignores it all, and is what a method
 * gets unless its thread is under control, so woven code needs no branch.
 */
public class Control {
  public static final Control IDLE = new Control();

  private static Control source = IDLE;

  protected Control() {}

  /** Called once, before any controlled thread starts. Only its {@code open} methods are used. */
  public static void install(Control newSource) {
    source = newSource;
  }

  /**
   * A method of the program starts.
   *
   * @param isGenerated whether it is a bridge or an accessor, which counts as part of its caller
   */
  public static Control enter(boolean isGenerated) {
    return source.open(isGenerated);
  }

  /** A method of the JDK starts. The receiver is null for a constructor or a static method. */
  public static Control enterJdk(@Nullable Object receiver, String signature, boolean isGenerated) {
    return source.openJdk(receiver, signature, isGenerated);
  }

  protected Control open(boolean isGenerated) {
    return IDLE;
  }

  protected Control openJdk(@Nullable Object receiver, String signature, boolean isGenerated) {
    return IDLE;
  }

  /** The method is about to return. */
  public void exit() {}

  /** The method is a class initializer, and nothing is controlled until {@link #initialized}. */
  public void initializing() {}

  public void initialized() {}

  /** The next instruction is a call; of a constructor or a static method if on no receiver. */
  public void calling(@Nullable Object receiver, int site) {}

  /** Each reference that this call is given. */
  public void argument(@Nullable Object value) {}

  /**
   * The next instruction is an access.
   *
   * @param operand its receiver or array; for a static field, the class
   * @param target the object that a handle or {@code Unsafe} is applied to
   * @param position an index or an offset
   */
  public void before(@Nullable Object operand, @Nullable Object target, long position, int site) {}

  /** The access is over. */
  public void after() {}

  public void allocated(Object object) {}

  /** A call that may have cloned or made an object has returned it. */
  public void returned(@Nullable Object result) {}

  /** A call of {@code hashCode} has returned; the answer takes the place of its result. */
  public int hashed(int hash) {
    return hash;
  }

  public void local(long bits) {}

  public void local(@Nullable Object value) {}

  public void loopHead(int site) {}

  /** Whether {@link #onLock} takes the place of this method of a lock or a condition. */
  public boolean modelsLock(Object receiver, String method) {
    return false;
  }

  /** The answer is the method's result. The method returns at once, with no {@link #exit}. */
  public long onLock(Object receiver, String method, long time, @Nullable Object argument)
      throws InterruptedException {
    return 0;
  }

  /** The object that the JVM is to lock in place of the monitor. */
  public @Nullable Object monitorEnter(@Nullable Object monitor, int site) {
    return monitor;
  }

  public @Nullable Object monitorExit(@Nullable Object monitor, int site) {
    return monitor;
  }
}
