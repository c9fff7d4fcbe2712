package dev.lintrace.e2e.targets;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Prints what accesses throw. After each, another thread uses the same locations, and would stand
 * still if a stripe had been left locked.
 */
public final class Mishaps {
  static final class Slow {
    static int value;

    static {
      // Reading this class's field must not hold the stripe that the other thread needs for it.
      elsewhere(Mishaps::touch);
      value = 7;
    }

    private Slow() {}
  }

  static final class Broken {
    static int value = Integer.parseInt("none");

    private Broken() {}
  }

  static class Sized {
    Sized(int size) {}
  }

  /** Its constructor stores the outer instance, branches and reads before {@code super}. */
  final class Inner extends Sized {
    int own;

    Inner(boolean large) {
      super(large ? number : new int[] {1}[0]);
      own = number;
    }
  }

  private static final Mishaps TARGET = new Mishaps();

  private final Object[] texts = new String[2];
  private final AtomicIntegerArray atomics = new AtomicIntegerArray(1);
  private Mishaps next;
  private long[] missing;
  private int number;

  public static void main(String[] args) throws Exception {
    for (Callable<?> mishap : TARGET.mishaps()) {
      try {
        System.out.println(mishap.call());
      } catch (RuntimeException | LinkageError e) {
        System.out.println(e);
      }
      elsewhere(Mishaps::touch);
    }
    for (int i = 0; i < 2_000; i++) {
      TARGET.nested(i);
    }
    try {
      TARGET.overflow();
    } catch (StackOverflowError e) {
      elsewhere(Mishaps::touch);
      System.out.println("overflowed, holding " + Thread.holdsLock(TARGET));
    }
  }

  private List<Callable<?>> mishaps() throws ReflectiveOperationException {
    VarHandle handle = MethodHandles.lookup().findVarHandle(Mishaps.class, "next", Mishaps.class);
    return List.of(
        () -> next.number,
        () -> next.number = 1,
        () -> missing[number],
        () -> missing[number] = 1,
        () -> missing.clone(),
        () -> texts[2],
        () -> texts[-1] = "",
        () -> texts[0] = 1,
        () -> texts[number].hashCode(),
        () -> atomics.get(1),
        () -> handle.getAndSet(this, "text"),
        () -> Slow.value,
        () -> Broken.value,
        () -> new Inner(true).own,
        () -> run(() -> System.arraycopy(new Object[] {1}, 0, texts, 0, 1)),
        () -> run(() -> System.arraycopy(texts, 1, texts, 0, 2)),
        () -> run(() -> Arrays.fill(texts, 1)),
        () -> run(() -> new ReentrantLock().unlock()),
        () -> run(() -> notifyAll()),
        () -> {
          synchronized (next) {
            return 0;
          }
        },
        this::caughtInPlace);
  }

  private static Object run(Runnable action) {
    action.run();
    return "done";
  }

  private Object caughtInPlace() {
    try {
      texts[0] = 1;
    } catch (ArrayStoreException e) {
      elsewhere(Mishaps::touch);
    } finally {
      number = 0;
    }
    return "caught";
  }

  /** Has the shapes of monitor that the JIT must still accept. */
  int nested(int round) {
    synchronized (this) {
      while (number < 0) {
        number++;
      }
      try {
        synchronized (texts) {
          if (round % 2 == 0) {
            return number;
          }
          throw new IllegalStateException();
        }
      } catch (IllegalStateException e) {
        return -1;
      } finally {
        number = 0;
      }
    }
  }

  @SuppressWarnings("InfiniteRecursion")
  private void overflow() {
    synchronized (this) {
      number += atomics.incrementAndGet(0);
      overflow();
    }
  }

  private static void touch() {
    TARGET.texts[1] = "";
    TARGET.number = TARGET.atomics.get(0);
  }

  private static void elsewhere(Runnable task) {
    Thread thread = new Thread(task);
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
