package dev.lintrace.e2e.targets;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Reads and writes values in every way, and lets unwoven code at some of them. */
public final class WovenValues {
  private WovenValues() {}

  public static void main(String[] args) throws Throwable {
    Watched watched = new Watched();
    watched.fields();
    watched.elements();
    watched.conversions();
    watched.updates();
    watched.atomics();
    watched.fences();
    drive(watched);
    for (VarHandle handle : List.of(Watched.WIDE, Watched.REAL, Watched.SMALL, Watched.WIDE)) {
      watched.through(handle);
    }

    Watched.Leaky leaky = new Watched.Leaky();
    leaky.letOut()[0] = 1;
    Watched.Leaky.class.getDeclaredField("reflected").setInt(leaky, 1);
    MethodHandles.lookup().findSetter(Watched.Leaky.class, "set", int.class).invoke(leaky, 1);
    Excluded.meddle(leaky);
    new Watched.Lender().lend();
  }

  private static void drive(Watched watched) {
    watched.whole += 1;
    Watched.shared = 8;
    Watched.WIDE.setRelease(watched, 9L);
    watched.cells[1] = 10;
    watched.counter.set(11);
    int[] own = {watched.cells[0]};
    own[0]++;
  }

  static final class Excluded {
    private Excluded() {}

    static void meddle(Watched.Leaky leaky) {
      leaky.meddled = leaky.onlyRead;
      leaky.meddledCells[0] = 1;
    }
  }

  static final class Borrower {
    private Borrower() {}

    static void set(VarHandle handle, Object target) {
      handle.set(target, 1);
    }
  }

  static final class Watched {
    static final VarHandle WIDE = handle("wide", long.class);
    static final VarHandle SMALL = handle("small", byte.class);
    static final VarHandle REAL = handle("real", float.class);
    static final VarHandle TEXT = handle("text", Object.class);
    static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);
    static final AtomicLongFieldUpdater<Watched> UPDATER =
        AtomicLongFieldUpdater.newUpdater(Watched.class, "wide");

    static int shared = 7;

    final int[] cells = new int[2];
    final double[] reals = {0.5};
    final AtomicInteger counter = new AtomicInteger(5);
    final AtomicLong total = new AtomicLong();
    final AtomicIntegerArray slots = new AtomicIntegerArray(new int[] {4});
    int whole;
    volatile long wide;
    byte small;
    float real;
    Object text;

    private static VarHandle handle(String name, Class<?> type) {
      try {
        return MethodHandles.lookup().findVarHandle(Watched.class, name, type);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(name, e);
      }
    }

    void fields() {
      whole = shared;
      wide = -1;
      real = wide;
      text = this;
    }

    void elements() {
      reals[0] *= 3;
      Arrays.fill(cells, 2);
      CELL.setOpaque(cells, 1, 3);
    }

    void conversions() {
      WIDE.set(this, 2);
      REAL.setRelease(this, 2);
      SMALL.setVolatile(this, Byte.valueOf((byte) 127));
      whole = (int) (double) REAL.getAcquire(this) + ((Number) WIDE.getOpaque(this)).intValue();
    }

    void through(VarHandle handle) {
      handle.setOpaque(this, (byte) 3);
    }

    void updates() {
      SMALL.getAndAdd(this, (byte) 1);
      REAL.getAndAddRelease(this, 1);
      WIDE.getAndBitwiseXorAcquire(this, 3);
      WIDE.compareAndExchange(this, 1, 6);
      WIDE.compareAndExchange(this, 1L, 7L);
      TEXT.compareAndSet(this, null, null);
      TEXT.getAndSet(this, null);
      UPDATER.decrementAndGet(this);
      UPDATER.lazySet(this, 0);
    }

    void atomics() {
      counter.getAndIncrement();
      counter.addAndGet(Integer.MAX_VALUE);
      total.compareAndSet(0, slots.get(0));
      slots.setPlain(0, (int) total.getAcquire());
      total.getAndUpdate(old -> old * 3);
      slots.accumulateAndGet(0, 9, Math::max);
    }

    synchronized void fences() {
      VarHandle.fullFence();
      VarHandle.storeStoreFence();
      VarHandle.acquireFence();
    }

    static class Lender {
      int lent;

      void lend() throws ReflectiveOperationException {
        Borrower.set(MethodHandles.lookup().findVarHandle(Lender.class, "lent", int.class), this);
      }
    }

    static class Leaky {
      static int beforeSuper;

      final int[] returned = new int[1];
      final int[] meddledCells = new int[1];
      final int[] copiedInto = new int[1];
      final int[] copiedFrom = new int[1];
      final int[] given;
      int reflected;
      int set;
      int meddled;
      int onlyRead;

      Leaky() {
        this(new int[++beforeSuper]);
      }

      Leaky(int[] given) {
        this.given = given;
        System.arraycopy(copiedFrom, 0, copiedInto, 0, copiedFrom.length);
      }

      int[] letOut() {
        return returned;
      }
    }
  }
}
