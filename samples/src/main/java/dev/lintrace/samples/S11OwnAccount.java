package dev.lintrace.samples;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A class with no known interface needs no model: on one thread, it is its own.
 *
 * <pre>balance 100; withdraw(70) ‖ withdraw(60)</pre>
 *
 * <p>Only one of the two can succeed. {@link Racy} checks the balance and then takes the money, so
 * both can. The first argument, {@code racy} or {@code safe}, picks the account.
 */
public final class S11OwnAccount implements Round {
  interface Account {
    boolean withdraw(long amount);
  }

  static class Racy implements Account {
    private final AtomicLong balance;

    Racy(long opening) {
      balance = new AtomicLong(opening);
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // The yield only widens the race.
    public boolean withdraw(long amount) {
      if (balance.get() < amount) {
        return false;
      }
      Thread.yield();
      balance.addAndGet(-amount);
      return true;
    }
  }

  static class Safe implements Account {
    private final AtomicLong balance;

    Safe(long opening) {
      balance = new AtomicLong(opening);
    }

    @Override
    public boolean withdraw(long amount) {
      return balance.getAndUpdate(held -> held < amount ? held : held - amount) >= amount;
    }
  }

  private final Account account;
  private boolean firstPaid;
  private boolean secondPaid;

  private S11OwnAccount(Account account) {
    this.account = account;
  }

  public static void main(String[] args) {
    Stress.eitherOf(
        args,
        "racy",
        () -> new S11OwnAccount(new Racy(100)),
        "safe",
        () -> new S11OwnAccount(new Safe(100)));
  }

  @Override
  public void first() {
    firstPaid = account.withdraw(70);
  }

  @Override
  public void second() {
    secondPaid = account.withdraw(60);
  }

  @Override
  public boolean impossible() {
    return firstPaid && secondPaid;
  }
}
