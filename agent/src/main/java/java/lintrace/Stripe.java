package java.lintrace;

/**
 * A spin lock that guards some locations and their clock. Woven code can unlock it with no call.
 */
public final class Stripe {
  /** Stands for no stripe, so that unlocking needs no branch. */
  public static final Stripe NONE = new Stripe();

  public volatile int locked;

  /** The last timestamp that was taken under it. */
  public long clock;
}
