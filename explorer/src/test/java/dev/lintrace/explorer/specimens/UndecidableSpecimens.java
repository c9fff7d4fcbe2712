package dev.lintrace.explorer.specimens;

import static dev.lintrace.explorer.specimens.Explored.How.EACH_REDUCTION;
import static dev.lintrace.explorer.specimens.Explored.How.ONCE;

import java.lang.ref.ReferenceQueue;
import java.util.Date;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** What cannot be decided. */
public final class UndecidableSpecimens {
  private UndecidableSpecimens() {}

  @Explored(
      client = "time | quiet",
      ends = "true | null, unknown: the program reads the clock in time")
  @Explored(
      client = "date | quiet",
      ends = "true | null, unknown: the program reads the clock in date")
  @Explored(
      client = "draw | quiet",
      ends = {"... | null, unknown: the program draws a random number in draw"})
  @Explored(client = "fork | quiet", how = ONCE, ends = "cut: the program starts a thread in fork")
  @Explored(client = "recurse | quiet", how = ONCE, ends = "cut: ...")
  @Explored(
      client = "block | quiet",
      how = ONCE,
      ends = {"cut: a thread is stuck in java.lang.ref.ReferenceQueue.remove... in block"})
  @Explored(
      client = "ticket | ticket",
      how = EACH_REDUCTION,
      ends = {"gap: ... in ticket", "null | null"})
  public static class Outside {
    private static int tickets;

    private int mine;

    public boolean time() {
      return System.nanoTime() < System.nanoTime();
    }

    @SuppressWarnings("JavaUtilDate")
    public boolean date() {
      return new Date().getTime() > 0;
    }

    public int draw() {
      return ThreadLocalRandom.current().nextInt();
    }

    public void fork() {
      new Thread(this::quiet).start();
    }

    public int recurse() {
      return recurse() + 1;
    }

    public void block() throws InterruptedException {
      new ReferenceQueue<>().remove();
    }

    public void ticket() {
      mine = tickets++;
    }

    public void quiet() {
      mine++;
    }
  }

  @Explored(client = "toString", how = ONCE, ends = "cut: the constructor threw ...: no")
  public static class Refusing {
    public Refusing() {
      throw new IllegalStateException("no");
    }
  }

  @Explored(client = "toString", how = ONCE, ends = "cut: the setup waits for a notification...")
  public static class Sleeping {
    public Sleeping() throws InterruptedException {
      synchronized (this) {
        wait();
      }
    }
  }

  /** Its thread stays, so it must be explored last. */
  public static class Served {
    static {
      Thread server = new Thread(Served::serve, "server");
      server.setDaemon(true);
      server.start();
    }

    public synchronized void ask() throws InterruptedException {
      wait();
    }

    private static void serve() {
      while (true) {
        LockSupport.park();
      }
    }
  }
}
