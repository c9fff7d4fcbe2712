package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class QuietTest {
  @Test
  void theFirstTicketIsZero() {
    assertEquals(0, new Tickets().take());
  }

  @Test
  void theProjectsOwnFlagsArrive() {
    assertEquals("corner shop", System.getProperty("shop.name"));
  }
}
