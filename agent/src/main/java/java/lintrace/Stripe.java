package java.lintrace;

/** A spin lock that guards some locations and their clock. Woven code can open it with no call. */
public final class Stripe {
  /** Stands for no stripe, so that opening needs no branch. */
  public static final Stripe NONE = new Stripe();

  public volatile int locked;

  /** The last stamp that was taken under it. */
  public long clock;
}
