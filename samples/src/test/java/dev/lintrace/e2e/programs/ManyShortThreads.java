package dev.lintrace.e2e.programs;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.lintrace.e2e.programs.Queues.LockedQueue;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/**
 * Many short threads share one queue, a few at a time. Prints what the last nine tenths of them
 * added to the live heap, and then the open descriptors.
 */
public final class ManyShortThreads {
  private static final int AT_ONCE = 8;

  private ManyShortThreads() {}

  public static void main(String[] args) throws Exception {
    int threads = Integer.parseInt(args[1]);
    Executor starter =
        args[0].equals("virtual")
            ? (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null)
            : task -> new Thread(task).start();
    LockedQueue queue = new LockedQueue();
    Semaphore room = new Semaphore(AT_ONCE);
    long early = 0;
    for (int i = 0; i < threads; i++) {
      int item = i;
      room.acquire();
      starter.execute(
          () -> {
            Queues.pass(queue, item, 1);
            room.release();
          });
      if (i == threads / 10) {
        early = liveHeap();
      }
    }
    room.acquire(AT_ONCE);
    System.out.println(liveHeap() - early);
    var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    System.out.println(system.getOpenFileDescriptorCount());
  }

  private static long liveHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
