package dev.lintrace.scheduler.boot;

/** The control of a method on a controlled thread, which also does what {@link Substitutes} ask. */
public abstract class Controller extends Control implements AutoCloseable {
  protected Controller() {}

  public abstract boolean holdsLock(Object monitor);

  /** Turns control off, until {@link #close}. */
  public abstract BlockingHooks blocking();

  @Override
  public abstract void close();

  public abstract int identityHash(Object object, int site);

  /** In nanoseconds. */
  public abstract long clock(int site);

  public abstract long random(int site);

  /** Copies within bounds, between arrays whose elements are of one primitive type or of none. */
  public abstract void copy(Object source, int from, Object target, int to, int count, int site);
}
