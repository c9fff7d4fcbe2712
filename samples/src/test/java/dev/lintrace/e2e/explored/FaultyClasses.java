package dev.lintrace.e2e.explored;

import java.util.concurrent.locks.ReentrantLock;

/** Small classes with one kind of fault each. */
public final class FaultyClasses {
  private FaultyClasses() {}

  /** Takes two locks in either order. */
  public static final class LockOrderInversion {
    private final Object left = new Object();
    private final Object right = new Object();
    private int transfers;

    public void forth() {
      synchronized (left) { // gap opens
        synchronized (right) { // gap closes
          transfers++;
        }
      }
    }

    public void back() {
      synchronized (right) { // gap opens
        synchronized (left) { // gap closes
          transfers--;
        }
      }
    }
  }

  /** Uses what it has only checked to be there. */
  public static final class CheckThenRead {
    private volatile String name = "x";

    public int length() {
      if (name == null) { // gap opens
        return 0;
      }
      return name.length(); // gap closes
    }

    public void forget() {
      name = null;
    }
  }

  /** Keeps two copies of a value, which no call reads. */
  public static final class TwoCopies implements Scenario.Checked {
    private volatile int one;
    private volatile int other;

    public void store(int value) {
      one = value; // gap opens
      other = value; // gap closes
    }

    @Override
    public boolean holds() {
      return one == other;
    }
  }

  /** Two races that have nothing to do with each other. */
  public static final class TwoRaces {
    private volatile int tickets;
    private volatile boolean claimed;

    public int draw() {
      int ticket = tickets; // gap opens
      tickets = ticket + 1; // gap closes
      return ticket;
    }

    public boolean claim() {
      if (claimed) { // gap opens
        return false;
      }
      claimed = true; // gap closes
      return true;
    }
  }

  /** A counter that takes its lock too late. */
  public static final class LateLock {
    private final ReentrantLock lock = new ReentrantLock();
    private volatile int count;

    public int getAndIncrement() {
      int seen = count; // gap opens
      lock.lock(); // gap closes
      try {
        count = seen + 1;
      } finally {
        lock.unlock();
      }
      return seen;
    }
  }

  /** A counter with a race, and a {@code get} that is wrong even on one thread. */
  public static final class WrongOnOneThread {
    private volatile int count;

    public int getAndIncrement() {
      int seen = count;
      count = seen + 1;
      return seen;
    }

    public int get() {
      return count == 2 ? -1 : count;
    }
  }
}
