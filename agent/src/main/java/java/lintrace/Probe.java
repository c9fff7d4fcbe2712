package java.lintrace;

import org.jspecify.annotations.Nullable;

/**
 * Receives the accesses of one run of a method. An access lies between a {@code before} method and
 * an {@code after} method; if it throws, {@link #caught} follows instead. This class ignores them
 * all, so woven code needs no branch.
 */
public class Probe {
  public static final Probe IDLE = new Probe();

  /** Exception handlers unlock these themselves, since a full stack may have no room for a call. */
  public Stripe held = Stripe.NONE;

  public Stripe alsoHeld = Stripe.NONE;

  protected Probe() {}

  /** The method is synchronized on the monitor. */
  public void holding(Object monitor, int site) {}

  /** The next instruction is a call, and no access. */
  public void calling(int site) {}

  /**
   * The next instruction is an access.
   *
   * @param subject its receiver or array; for a static field, the class
   * @param target the object that a handle, an updater or {@code Unsafe} is applied to
   * @param position an index, an offset or a lock's stamp
   */
  public void before(@Nullable Object subject, @Nullable Object target, long position, int site) {}

  /** The next instruction accesses those elements from one index to another that the array has. */
  public void beforeRange(@Nullable Object array, int from, int to, int site) {}

  /** The next instruction calls {@code System.arraycopy}. */
  public void beforeCopy(
      @Nullable Object source, int from, @Nullable Object target, int to, int count, int site) {}

  /**
   * Where values are recorded, each value that the announced access is given, in order. A boolean
   * is 0 or 1.
   */
  public void operand(long value) {}

  public void operand(float value) {}

  public void operand(double value) {}

  public void operand(@Nullable Object value) {}

  /**
   * Where values are recorded, the function that an atomic is to be updated with. The answer takes
   * its place, and is an operator of the same kind.
   */
  public @Nullable Object updating(@Nullable Object function, boolean isBinary) {
    return function;
  }

  /** Where values are recorded, what the access has returned. {@link #after} follows. */
  public void result(long value) {}

  public void result(float value) {}

  public void result(double value) {}

  public void result(@Nullable Object value) {}

  /** The method has just passed a fence. */
  public void fence(int site) {}

  /** The object, array or atomic is new, and holds only zeros. */
  public void fresh(Object object) {}

  /**
   * The array or atomic is new, and will be reachable only through the site's field. Code that is
   * not woven cannot write it unless that field is marked as exposed.
   */
  public void confined(Object object, int site) {}

  /** The access is over; zero says that it failed, as a compare-and-set or a try-lock can. */
  public void after(int success) {}

  /** A compare-and-exchange is over. */
  public void afterExchange(@Nullable Object found, @Nullable Object expected) {}

  public void afterExchange(long foundBits, long expectedBits) {}

  /** An exception has reached a handler. */
  public void caught() {}

  /** The method is about to return or throw. The site counts only if it is synchronized. */
  public void exit(int site) {}
}
