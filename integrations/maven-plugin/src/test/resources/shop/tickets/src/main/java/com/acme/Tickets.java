package com.acme;

/** Hands out each number once, or is meant to. */
public class Tickets {
  private int next;

  public int take() {
    int ticket = next;
    synchronized (this) {
      next = ticket + 1;
    }
    return ticket;
  }
}
