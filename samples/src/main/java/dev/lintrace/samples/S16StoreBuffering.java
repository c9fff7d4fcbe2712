package dev.lintrace.samples;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Store buffering: each thread raises its own flag, then looks at the other's.
 *
 * <pre>x = 1; read y ‖ y = 1; read x</pre>
 *
 * <p>In any interleaving, one of the two sees a raised flag. But a processor lets a read overtake a
 * store that still waits in its buffer, so with {@link Opaque} accesses both can see zero. The
 * first argument, {@code opaque} or {@code volatile}, picks the flags.
 */
public final class S16StoreBuffering implements Round {
  interface Flags {
    int raiseXReadY();

    int raiseYReadX();
  }

  /** Opaque accesses bind the compiler, and leave the processor free. */
  static final class Opaque implements Flags {
    private static final VarHandle X = handle("x");
    private static final VarHandle Y = handle("y");

    int x;
    int y;

    private static VarHandle handle(String field) {
      try {
        return MethodHandles.lookup().findVarHandle(Opaque.class, field, int.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(field, e);
      }
    }

    @Override
    public int raiseXReadY() {
      X.setOpaque(this, 1);
      return (int) Y.getOpaque(this);
    }

    @Override
    public int raiseYReadX() {
      Y.setOpaque(this, 1);
      return (int) X.getOpaque(this);
    }
  }

  static final class Volatile implements Flags {
    private volatile int x;
    private volatile int y;

    @Override
    public int raiseXReadY() {
      x = 1;
      return y;
    }

    @Override
    public int raiseYReadX() {
      y = 1;
      return x;
    }
  }

  private final Flags flags;
  private int firstSaw;
  private int secondSaw;

  private S16StoreBuffering(Flags flags) {
    this.flags = flags;
  }

  public static void main(String[] args) {
    Stress.eitherOf(
        args,
        "opaque",
        () -> new S16StoreBuffering(new Opaque()),
        "volatile",
        () -> new S16StoreBuffering(new Volatile()));
  }

  @Override
  public void first() {
    firstSaw = flags.raiseXReadY();
  }

  @Override
  public void second() {
    secondSaw = flags.raiseYReadX();
  }

  @Override
  public boolean impossible() {
    return firstSaw == 0 && secondSaw == 0;
  }
}
