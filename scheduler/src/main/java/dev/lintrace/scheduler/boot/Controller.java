package dev.lintrace.scheduler.boot;

/** The control of a method on a controlled thread, which also does what {@link Substitutes} ask. */
public abstract class Controller extends Control {
  protected Controller() {}

  public abstract boolean holdsLock(Object monitor);

  /** Zero nanoseconds mean no limit, here and in {@link #park}. */
  public abstract void await(Object monitor, long nanos, int site) throws InterruptedException;

  public abstract void signal(Object monitor, boolean all, int site);

  public abstract void park(long nanos, int site);

  public abstract void unpark(Thread thread, int site);

  public abstract void sleep(long nanos, int site) throws InterruptedException;

  public abstract void interrupt(Thread thread, int site);

  public abstract boolean isInterrupted(Thread thread, boolean clears, int site);

  public abstract int identityHash(Object object, int site);

  /** In nanoseconds. */
  public abstract long clock(int site);

  public abstract long random(int site);

  /** Copies within bounds, between arrays whose elements are of one primitive type or of none. */
  public abstract void copy(Object source, int from, Object target, int to, int count, int site);
}
