package dev.lintrace.scheduler.boot;

import java.lang.reflect.Array;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * What woven code calls in place of the JDK's methods of the same names. Each takes the receiver,
 * the arguments, the caller's control and the site. Without control it calls the real method, as it
 * does with arguments for which that only throws.
 */
public final class Substitutes {
  private static final long MILLISECOND = 1_000_000;

  private Substitutes() {}

  public static void wait(Object monitor, Control control, int site) throws InterruptedException {
    wait(monitor, 0, 0, control, site);
  }

  public static void wait(Object monitor, long millis, Control control, int site)
      throws InterruptedException {
    wait(monitor, millis, 0, control, site);
  }

  @SuppressWarnings("WaitNotInLoop")
  public static void wait(Object monitor, long millis, int nanos, Control control, int site)
      throws InterruptedException {
    if (control instanceof Controller controller
        && isTime(millis, nanos)
        && controller.holdsLock(monitor)) {
      try (controller) {
        controller.blocking().await(monitor, nanos(millis, nanos), site);
      }
    } else {
      monitor.wait(millis, nanos);
    }
  }

  public static void notify(Object monitor, Control control, int site) {
    if (control instanceof Controller controller && controller.holdsLock(monitor)) {
      try (controller) {
        controller.blocking().signal(monitor, false, site);
      }
    } else {
      monitor.notify();
    }
  }

  public static void notifyAll(Object monitor, Control control, int site) {
    if (control instanceof Controller controller && controller.holdsLock(monitor)) {
      try (controller) {
        controller.blocking().signal(monitor, true, site);
      }
    } else {
      monitor.notifyAll();
    }
  }

  public static boolean holdsLock(Object monitor, Control control, int site) {
    return control instanceof Controller controller
        ? controller.holdsLock(monitor)
        : Thread.holdsLock(monitor);
  }

  public static void park(Control control, int site) {
    park(null, control, site);
  }

  public static void park(@Nullable Object blocker, Control control, int site) {
    if (control instanceof Controller controller) {
      try (controller) {
        controller.blocking().park(0, site);
      }
    } else {
      LockSupport.park(blocker);
    }
  }

  public static void parkNanos(long nanos, Control control, int site) {
    parkNanos(null, nanos, control, site);
  }

  public static void parkNanos(@Nullable Object blocker, long nanos, Control control, int site) {
    if (control instanceof Controller controller && nanos > 0) {
      try (controller) {
        controller.blocking().park(nanos, site);
      }
    } else {
      LockSupport.parkNanos(blocker, nanos);
    }
  }

  public static void parkUntil(long deadline, Control control, int site) {
    parkUntil(null, deadline, control, site);
  }

  public static void parkUntil(@Nullable Object blocker, long deadline, Control control, int site) {
    if (control instanceof Controller controller) {
      parkNanos(
          Math.max(1, nanos(Math.max(0, deadline), 0) - controller.clock(site)), control, site);
    } else {
      LockSupport.parkUntil(blocker, deadline);
    }
  }

  public static void unpark(@Nullable Thread thread, Control control, int site) {
    if (control instanceof Controller controller && thread != null) {
      try (controller) {
        controller.blocking().unpark(thread, site);
      }
    } else {
      LockSupport.unpark(thread);
    }
  }

  public static void sleep(long millis, Control control, int site) throws InterruptedException {
    sleep(millis, 0, control, site);
  }

  public static void sleep(long millis, int nanos, Control control, int site)
      throws InterruptedException {
    if (control instanceof Controller controller && isTime(millis, nanos)) {
      try (controller) {
        controller.blocking().sleep(nanos(millis, nanos), site);
      }
    } else {
      Thread.sleep(millis, nanos);
    }
  }

  public static void interrupt(Thread thread, Control control, int site) {
    if (control instanceof Controller controller && thread != null) {
      try (controller) {
        controller.blocking().interrupt(thread, site);
      }
    } else {
      thread.interrupt();
    }
  }

  public static boolean isInterrupted(Thread thread, Control control, int site) {
    if (control instanceof Controller controller && thread != null) {
      try (controller) {
        return controller.blocking().isInterrupted(thread, false, site);
      }
    }
    return thread.isInterrupted();
  }

  public static boolean interrupted(Control control, int site) {
    if (control instanceof Controller controller) {
      try (controller) {
        return controller.blocking().isInterrupted(Thread.currentThread(), true, site);
      }
    }
    return Thread.interrupted();
  }

  public static int identityHashCode(@Nullable Object object, Control control, int site) {
    return (control instanceof Controller controller && object != null)
        ? controller.identityHash(object, site)
        : System.identityHashCode(object);
  }

  public static long nanoTime(Control control, int site) {
    return control instanceof Controller controller ? controller.clock(site) : System.nanoTime();
  }

  public static long currentTimeMillis(Control control, int site) {
    return control instanceof Controller controller
        ? controller.clock(site) / MILLISECOND
        : System.currentTimeMillis();
  }

  public static double random(Control control, int site) {
    return control instanceof Controller controller
        ? (controller.random(site) >>> 11) * 0x1.0p-53
        : Math.random();
  }

  /** For a generator that is made without one. */
  public static long seed(Control control, int site) {
    return control instanceof Controller controller
        ? controller.random(site)
        : Double.doubleToRawLongBits(Math.random()) ^ System.nanoTime();
  }

  public static void arraycopy(
      Object source, int from, Object target, int to, int count, Control control, int site) {
    if (control instanceof Controller controller
        && has(source, from, count)
        && has(target, to, count)
        && areAlike(source, target)) {
      controller.copy(source, from, target, to, count, site);
    } else {
      System.arraycopy(source, from, target, to, count);
    }
  }

  /** Stands in for an array that code which is not woven is about to read. */
  public static @Nullable Object snapshot(@Nullable Object array, Control control, int site) {
    if (array == null || !(control instanceof Controller controller)) {
      return array;
    }
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    controller.allocated(copy);
    controller.copy(array, 0, copy, 0, length, site);
    return copy;
  }

  private static boolean has(@Nullable Object array, int from, int count) {
    return array != null
        && array.getClass().isArray()
        && from >= 0
        && count >= 0
        && count <= Array.getLength(array) - from;
  }

  private static boolean areAlike(Object source, Object target) {
    return source instanceof Object[]
        ? target instanceof Object[]
        : source.getClass() == target.getClass();
  }

  private static boolean isTime(long millis, int nanos) {
    return millis >= 0 && nanos >= 0 && nanos < MILLISECOND;
  }

  private static long nanos(long millis, int nanos) {
    return millis >= Long.MAX_VALUE / MILLISECOND ? Long.MAX_VALUE : millis * MILLISECOND + nanos;
  }
}
